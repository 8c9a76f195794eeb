"""The module with nothing else installed. Expected values come from Galetto's paper and from closed formulas."""

from __future__ import annotations

import itertools
import pickle
import subprocess
import sys
import unittest
from fractions import Fraction
from typing import Any

import bettichar

S2, S3, S4 = [[1, 0]], [[1, 2, 0], [1, 0, 2]], [[1, 2, 3, 0], [1, 0, 2, 3]]
POINTS = ["x*y", "x*z", "y*z"]
QUADRICS = [f"{u}*{v}" for u, v in itertools.combinations("abcd", 2)]
PAPER = {
    (0, 0): {(4,): 1},
    (1, 2): {(4,): 1, (3, 1): 1, (2, 2): 1},
    (2, 3): {(3, 1): 1, (2, 2): 1, (2, 1, 1): 1},
    (3, 4): {(2, 1, 1): 1},
}


class Answers(unittest.TestCase):
    def test_the_table_is_that_of_the_paper(self) -> None:
        table = bettichar.betti(QUADRICS, "a b c d", S4)
        self.assertEqual(table, PAPER)
        self.assertEqual((table.group, table.dimensions), ("S4", {(0, 0): 1, (1, 2): 6, (2, 3): 8, (3, 4): 3}))
        self.assertEqual(pickle.loads(pickle.dumps(table)), PAPER)

    def test_the_traces_are_those_of_the_paper(self) -> None:
        classes = [[1, 2, 3, 0], [1, 2, 0, 3], [1, 0, 3, 2], [1, 0, 2, 3], [0, 1, 2, 3]]
        table = bettichar.betti(QUADRICS, "a b c d", classes, decompose=False, exact=True, threads=1)
        self.assertEqual((table[2, 3], table[3, 4]), ((0, -1, 0, 0, 8), (1, 0, -1, -1, 3)))

    def test_a_part_of_the_table_can_be_asked_for(self) -> None:
        self.assertEqual(list(bettichar.betti(QUADRICS, "a b c d", S4, length=1)), [(0, 0), (1, 2)])
        self.assertEqual(bettichar.betti(QUADRICS, "a b c d", S4, degrees=3), {(2, 3): PAPER[2, 3]})

    def test_with_no_group_there_are_dimensions(self) -> None:
        self.assertEqual(bettichar.betti(["x", "y"], "x y"), {(0, 0): 1, (1, 1): 2, (2, 2): 1})
        self.assertEqual(bettichar.graded([], "x y z", degrees=range(4)), {0: 1, 1: 3, 2: 6, 3: 10})
        self.assertEqual(bettichar.graded([], "x y z", degrees=[1, 3]), {1: 3, 3: 10})
        self.assertEqual(bettichar.series([], "x"), {(): bettichar.RationalFunction("1", "1-T")})

    def test_the_zero_ring_has_an_empty_table(self) -> None:
        for ask in (bettichar.betti, bettichar.graded):
            table = ask([1], "x y", S2)
            self.assertEqual(table, {})
            self.assertIn("Group S2", str(table))
            self.assertIn("array", table._repr_latex_())

    def test_the_coinvariants_count_tableaux_by_major_index(self) -> None:
        table = bettichar.graded(["x+y+z", "x**2+y**2+z**2", "x^3+y^3+z^3"], "x, y, z", S3)
        self.assertEqual(table, {0: {(3,): 1}, 1: {(2, 1): 1}, 2: {(2, 1): 1}, 3: {(1, 1, 1): 1}})

    def test_a_multidegree_is_a_tuple(self) -> None:
        arguments = ([], "x1 x2 y1 y2", [[1, 0, 3, 2]])
        grading = [(1, 0), (1, 0), (0, 1), (0, 1)]
        self.assertEqual(bettichar.graded(*arguments, grading=grading, degrees=(1, 1)), {(1, 1): {(2,): 2, (1, 1): 2}})
        self.assertEqual(set(bettichar.graded(*arguments, grading=grading, degrees=1)), {(1, 0), (0, 1)})

    def test_an_orbit_of_degrees_is_noted(self) -> None:
        table = bettichar.betti(["x", "y"], "x y", S2, grading=[[1, 0], [0, 1]])
        self.assertEqual(table, {(0, (0, 0)): {(2,): 1}, (1, (1, 0)): {(2,): 1, (1, 1): 1}, (2, (1, 1)): {(1, 1): 1}})
        self.assertIn("orbit", str(table))
        self.assertIn("orbit", table._repr_latex_())
        self.assertEqual(bettichar.betti(["x", "y"], "x y", S2).notes, ())

    def test_exterior_powers_of_the_permutation_representation_are_hooks(self) -> None:
        table = bettichar.graded([], "a b c", S3, anticommuting="a b c")
        self.assertEqual((table[2], table[3]), ({(2, 1): 1, (1, 1, 1): 1}, {(1, 1, 1): 1}))
        self.assertEqual(bettichar.graded(["a*b + b*a"], "a b", anticommuting="a b")[2], 1)
        self.assertNotIn(2, bettichar.graded(["a*b - b*a"], "a b", anticommuting="a b"))

    def test_signed_permutations_have_pairs_of_partitions(self) -> None:
        self.assertEqual(bettichar.graded([], "x y", [[1, 0], {"x": "-x"}], degrees=1), {1: {((1,), (1,)): 1}})

    def test_the_invariants_have_moliens_series(self) -> None:
        series = bettichar.series([], "x y", S2)
        self.assertEqual({key: str(own) for key, own in series.items()}[(1, 1)], "T/((1-T)*(1-T^2))")
        self.assertEqual(str(series.dimensions), "1/(1-T)^2")
        self.assertEqual(str(bettichar.series([], "x y", S2, decompose=False)[0]), "1/(1-T^2)")

    def test_the_boundary_of_a_simplex_has_the_sign_representation(self) -> None:
        self.assertEqual(bettichar.homology(["a*b*c*d"], "a b c d", S4), {2: {(1, 1, 1, 1): 1}})
        self.assertEqual(bettichar.homology(QUADRICS, "a b c d"), {0: 3})
        self.assertEqual(bettichar.homology(["a*b*c*d"], "a b c d", length=1), {})

    def test_the_koszul_complex_has_exterior_powers(self) -> None:
        table = bettichar.betti(["x", "y", "z"], "x y z", lie=True)
        self.assertEqual(table, {(i, i): {(1,) * i: 1} for i in range(4)})


class Input(unittest.TestCase):
    def test_names_do_not_matter(self) -> None:
        for names in (
            ["ideal", "QQ", "map", "theRing"],
            ["x_1", "x_2", "x_10", "x"],
            ["x1", "x01", "x001", "variable0"],
            ["x[1,2]", "x[1, 3]", "p_{1,2}", "p_(3,4)"],
            ["θ", "lambda", "_", "x'"],
            ["x10", "x11", "x12", "x13"],
        ):
            with self.subTest(names):
                quadrics = [f"{u}*{v}" for u, v in itertools.combinations(names, 2)]
                self.assertEqual(bettichar.betti(quadrics, names, S4), PAPER)
                self.assertEqual(bettichar.betti(quadrics, " ".join(names), S4), PAPER)

    def test_subscripts_reveal_a_product_of_groups(self) -> None:
        group = [[3, 4, 5, 0, 1, 2], [1, 2, 0, 4, 5, 3], [1, 0, 2, 4, 3, 5]]
        expected = {(rows, columns): 1 for rows in [(2,), (1, 1)] for columns in [(3,), (2, 1)]}
        for pattern in ("x{}{}", "x_{}_{}", "x[{},{}]"):
            names = [pattern.format(i, j) for i in range(2) for j in range(3)]
            self.assertEqual(bettichar.graded([], names, group, degrees=1)[1], expected)

    def test_a_string_means_what_it_does_in_python(self) -> None:
        # The ideal has one generator exactly if the two are proportional.
        for text, same in [
            ("x--y", "x+y"),
            ("x/-2*3 + y", "2*y - 3*x"),
            ("x^2^3 + y^8", "x**8 + y**8"),
            ("-x**2 + y^2", "(y-x)*(y+x)"),
            ("2**-1*x\n + y", "x + 2*y"),
            ("x*-y + y*y", "y*(y-x)"),
            ("1/2*x + 1/3*y", "3*x + 2*y"),
        ]:
            with self.subTest(text):
                self.assertEqual(list(bettichar.betti([text, same], "x y").values()), [1, 1])

    def test_every_form_of_an_element_agrees(self) -> None:
        # It preserves the ideal only if x goes to y, and not y to x.
        for element in ([1, 2, 0], ["y", "z", "x"], {"x": "y", "y": "z", "z": "x"}, [[0, 0, 1], [1, 0, 0], [0, 1, 0]]):
            table = bettichar.betti(["x + 2*y + 4*z"], "x y z", [element], field=7, decompose=False)
            self.assertEqual(table[1, 1], (-3,))

    def test_traces_are_numbers_where_they_are_rational(self) -> None:
        table = bettichar.graded([], "x", [[[Fraction(1, 2)]], ["3*x"]], degrees=2, decompose=False)
        self.assertEqual(table[2], (Fraction(1, 4), 9))

    def test_the_field_matters(self) -> None:
        for field, dimension in [(None, 0), (0, 0), (3, 0), (2, 1), ("ZZ/2", 1), ("GF 4", 1)]:
            self.assertEqual(bettichar.graded(["x+y", "x-y"], "x y", field=field, degrees=1).dimensions[1], dimension)

    def test_a_field_may_have_generators(self) -> None:
        for field, w in [("toField(QQ[w]/(w^2+w+1))", "w"), ("GF(4)", "a"), ("GF(ZZ/2[w_3]/(w_3^2+w_3+1))", "w_3")]:
            table = bettichar.graded([], "x", [[f"{w}*x"]], field=field, degrees=[1, 3], decompose=False)
            self.assertEqual(table, {1: (w,), 3: (1,)})

    def test_a_group_in_other_coordinates_can_be_named(self) -> None:
        triangle = [["y", "-x-y"], ["y", "x"]]
        self.assertEqual(bettichar.graded([], "x y", triangle, degrees=1)[1], {"2a": 1})
        self.assertEqual(bettichar.graded([], "x y", triangle, degrees=1, group_name="S3")[1], {(2, 1): 1})

    def test_a_long_polynomial_is_read(self) -> None:
        polynomial = "+".join(f"x^{k}*y^{5000 - k}" for k in range(5001))
        self.assertEqual(bettichar.betti([polynomial], "x y"), {(0, 0): 1, (1, 5000): 1})

    def test_nothing_else_is_imported(self) -> None:
        script = "import bettichar, sys; bettichar.betti(['x'], 'x'); assert not {'sympy', 'sage'} & set(sys.modules)"
        subprocess.run([sys.executable, "-c", script], check=True)


class Display(unittest.TestCase):
    def test_a_betti_table_is_laid_out_as_in_macaulay2(self) -> None:
        table = bettichar.betti(POINTS, "x y z", S3)
        lines = [
            "Group S3",
            "",
            "      |   0        1      2",
            "total |   1        3      2",
            "------+--------------------",
            "    0 | [3]        .      .",
            "    1 |   .      [3]  [2,1]",
            "      |      + [2,1]",
        ]
        self.assertEqual(str(table).splitlines(), lines)
        self.assertIn(r"1 & \cdot & {[3]} & {[2,1]} \\", table._repr_latex_())

    def test_a_series_is_typeset_as_fractions(self) -> None:
        self.assertIn(r"\dfrac{1}{(1-T)^{2}}", bettichar.series([], "x y", S2)._repr_latex_())


class Refusals(unittest.TestCase):
    def refusal(self, *arguments: Any, **options: Any) -> bettichar.Error:
        with self.assertRaises(bettichar.Error) as caught:
            bettichar.betti(*arguments, **options)
        return caught.exception

    def test_each_has_its_kind(self) -> None:
        cases: list[tuple[str, tuple[Any, ...], dict[str, Any]]] = [
            ("not-stable", (["x*y"], "x y z", S3), {}),
            ("not-homogeneous", (["x^2+y"], "x y"), {}),
            ("not-invertible", ([], "x y", [["x", "x"]]), {}),
            ("not-finite", ([], "x", [["2*x"]]), {}),
            ("not-positive", ([], "x y"), {"grading": [1, -1]}),
            ("not-a-field", ([], "x"), {"field": 6}),
            ("modular", (POINTS, "x y z", S3), {"field": 3}),
            ("missing", (POINTS,), {}),
            ("missing", ([], ""), {}),
            ("missing", ([], "x"), {"degrees": range(0)}),
            ("shape", ([], "x x"), {}),
            ("shape", ([], "x y z", [[2, 3, 1]]), {}),
            ("shape", ([], "x y z", S2), {}),
            ("shape", ([], "x y", [[[1, 0], [0]]]), {}),
            ("shape", ([], "x y"), {"grading": [1]}),
            ("shape", ([], "x y"), {"length": -1}),
            ("syntax", ([], "x y", [1, 0]), {}),
            ("syntax", ("x*y", "x y"), {}),
            ("syntax", ([], {"x", "y"}), {}),
            ("syntax", ([], "x..z"), {}),
            ("syntax", ([0.5], "x"), {}),
            ("syntax", ([], "x"), {"field": "QQ; I = 1"}),
            ("limit", (["(" * 5000 + "x" + ")" * 5000], "x"), {}),
        ]
        cases += [
            ("syntax", ([text], "x y"), {}) for text in ("", "w", "2x", "0.5*x", "x,y", "(x", "x)", "x//2", "x/0")
        ]
        for kind, arguments, options in cases:
            with self.subTest(arguments=str(arguments)[:40], options=options):
                self.assertEqual(self.refusal(*arguments, **options).kind, kind)

    def test_the_letter_x_in_a_name_is_no_product(self) -> None:
        # 2 generates the 28 units modulo 29, so each of its characters occurs once in the degrees 0 to 27.
        table = bettichar.graded(["y**28"], "y", [["2*y"]], field=29)
        names = {name for entry in table.values() for name in entry}
        self.assertEqual(len(names), 28)
        self.assertIn("1x", names)
        self.assertNotIn("boxtimes", table._repr_latex_())

    def test_a_message_has_the_callers_names(self) -> None:
        refusal = self.refusal(["x[1]**2"], "x[1] θ", S2)
        self.assertIn("sends generator 1, x[1]^2, to θ^2", str(refusal))
        self.assertNotIn("stdin", str(refusal))
        self.assertEqual(pickle.loads(pickle.dumps(refusal)).kind, "not-stable")

    def test_a_message_has_keywords_for_options(self) -> None:
        self.assertIn("length=", str(self.refusal(["x"], "x y", anticommuting="x y")))
