"""The module with SymPy's polynomials, ideals and groups."""

from __future__ import annotations

import doctest
import unittest
from pathlib import Path

import sympy
from sympy.combinatorics import Permutation, SymmetricGroup

import bettichar

x, y, z, T = sympy.symbols("x y z T")
POINTS = {(0, 0): {(3,): 1}, (1, 2): {(3,): 1, (2, 1): 1}, (2, 3): {(2, 1): 1}}


class WithSymPy(unittest.TestCase):
    def test_the_manual_prints_what_it_shows(self) -> None:
        page = (Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8").replace("```", "\n")
        examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
        failed, attempted = doctest.DocTestRunner().run(examples)
        self.assertEqual((failed, attempted > 5), (0, True))

    def test_every_form_of_an_ideal_agrees(self) -> None:
        generators = [x * y / 2, x * (z + y), (y + z) ** 2 - y**2 - z**2]
        ring, *own = sympy.ring("x y z", sympy.QQ)
        for arguments in [
            (generators, [x, y, z]),
            (sympy.Matrix(generators), "x y z"),
            ([sympy.Poly(f) for f in generators], (x, y, z)),
            ([ring(f) for f in generators], own),
            ([ring(f) for f in generators], ring),
            (sympy.groebner(generators, x, y, z),),
            (sympy.QQ.old_poly_ring(x, y, z).ideal(*generators),),
        ]:
            with self.subTest(arguments):
                self.assertEqual(bettichar.betti(*arguments, SymmetricGroup(3)), POINTS)

    def test_names_do_not_matter(self) -> None:
        base = sympy.IndexedBase("p")
        for a, b, c in [
            [base[1, 2], base[1, 3], base[2, 3]],
            map(sympy.Symbol, ["I", r"\theta_{1}", "x + y"]),
            sympy.symbols("x:3", positive=True),
        ]:
            self.assertEqual(bettichar.betti([a * b, a * c, b * c], [a, b, c], SymmetricGroup(3)), POINTS)

    def test_every_form_of_an_element_agrees(self) -> None:
        matrix = sympy.Matrix([[0, 0, 1], [1, 0, 0], [0, 1, 0]])
        for element in (Permutation(0, 1, 2), [y, z, x], {x: y, y: z, z: x}, matrix):
            table = bettichar.betti([x + 2 * y + 4 * z], [x, y, z], [element], field=sympy.GF(7), decompose=False)
            self.assertEqual(table[1, 1], (-3,))

    def test_a_short_permutation_fixes_the_other_variables(self) -> None:
        self.assertEqual(bettichar.graded([], [x, y, z], [Permutation(0, 1)], degrees=1)[1], {(2,): 2, (1, 1): 1})

    def test_polynomials_bring_their_field(self) -> None:
        # The determinant of these forms is 2.
        forms = [x + y, y + z, x + z]
        ring = sympy.ring("x y z", sympy.GF(2))[0]
        self.assertEqual(bettichar.betti(forms, [x, y, z])[1, 1], 3)
        self.assertEqual(bettichar.betti([sympy.Poly(f, modulus=2) for f in forms], [x, y, z])[1, 1], 2)
        self.assertEqual(bettichar.betti(["x+y", "y+z", "x+z"], ring)[1, 1], 2)
        self.assertEqual(bettichar.betti(sympy.GF(2).old_poly_ring(x, y, z).ideal(*forms))[1, 1], 2)

    def test_noncommutative_symbols_keep_their_order(self) -> None:
        a, b = sympy.symbols("a b", commutative=False)
        self.assertEqual(bettichar.graded([a * b + b * a], [a, b], anticommuting=[a, b]), {0: 1, 1: 2, 2: 1})

    def test_a_series_is_moliens(self) -> None:
        series = bettichar.series([], [x, y, z], SymmetricGroup(3))
        self.assertEqual(sympy.cancel(series[1, 1, 1].to_sympy() * (1 - T) * (1 - T**2) * (1 - T**3)), T**3)
        hilbert = bettichar.series([x * y], [x, y], grading=[[1, -1], [0, 1]]).dimensions.to_sympy()
        u, v = sympy.symbols("T_0 T_1")
        self.assertEqual(sympy.cancel(hilbert - (1 - u) / (1 - u / v) / (1 - v)), 0)

    def test_what_is_no_exact_polynomial_is_refused(self) -> None:
        a = sympy.Symbol("a", commutative=False)
        for kind, arguments, options in [
            ("not-a-field", ([0.5 * x], [x]), {}),
            ("unsupported", ([sympy.I * x], [x]), {}),
            ("syntax", ([sympy.I * x], "x"), {"field": 1.5}),
            ("syntax", ([sympy.sin(x)], [x]), {}),
            ("syntax", ([sympy.sqrt(x)], [x]), {}),
            ("syntax", ([x * y], [x]), {}),
            ("syntax", ([x], [x, 2 * y]), {}),
            ("shape", ([a], [a]), {}),
            ("shape", ([], [x, y, z], SymmetricGroup(2)), {}),
            ("shape", ([sympy.Poly(x, modulus=3)], [x]), {"field": 5}),
            ("unsupported", ([y * x], [x, y]), {"anticommuting": [x, y]}),
        ]:
            with self.subTest(arguments), self.assertRaises(bettichar.Error) as caught:
                bettichar.betti(*arguments, **options)
            self.assertEqual(caught.exception.kind, kind, arguments)
