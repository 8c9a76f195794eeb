"""The module with Sage's polynomials, ideals, groups and symmetric functions."""

from __future__ import annotations

import unittest
from importlib import metadata
from typing import Any

import sage.all__sagemath_combinat as sage
from sage.all__sagemath_modules import matrix

import bettichar

R = sage.PolynomialRing(sage.QQ, "x,y,z")
x, y, z = R.gens()
S3 = sage.Permutations(3)
POINTS = {(0, 0): {(3,): 1}, (1, 2): {(3,): 1, (2, 1): 1}, (2, 3): {(2, 1): 1}}


def needs(part: str) -> Any:
    """These parts of Sage are large, and are tested only where they are installed."""
    return unittest.skipUnless(any(metadata.distributions(name=part)), f"there is no {part}")


class Input(unittest.TestCase):
    def test_every_form_of_an_ideal_agrees(self) -> None:
        generators = [x * y / 2, x * (z - y), -3 * y * z]
        for arguments in [(R.ideal(generators),), (generators, R), (generators, R.gens()), (generators, "x y z")]:
            self.assertEqual(bettichar.betti(*arguments, S3), POINTS)
        self.assertEqual(bettichar.betti(R.ideal(generators), group=S3, length=sage.Integer(2)), POINTS)

    def test_every_form_of_an_element_agrees(self) -> None:
        ring = R.change_ring(sage.GF(7))
        u, v, w = ring.gens()
        for element in [
            sage.Permutation([2, 3, 1]),
            [sage.Integer(k) for k in (1, 2, 0)],
            [v, w, u],
            {u: v, v: w, w: u},
            ring.hom([v, w, u]),
            matrix(sage.QQ, [[0, 0, 1], [1, 0, 0], [0, 1, 0]]),
            matrix(sage.GF(7), [[0, 0, 1], [1, 0, 0], [0, 1, 0]]),
        ]:
            with self.subTest(element):
                table = bettichar.betti(ring.ideal(u + 2 * v + 4 * w), [element], decompose=False)
                self.assertEqual(table[1, 1], (-3,))

    def test_a_ring_brings_its_field_and_its_weights(self) -> None:
        ring = R.change_ring(sage.GF(2))
        self.assertEqual(bettichar.betti(["x+y", "y+z", "x+z"], ring)[1, 1], 2)
        ring = sage.PolynomialRing(sage.QQ, "x,y", order=sage.TermOrder("wdegrevlex", (2, 3)))
        self.assertEqual(bettichar.betti(ring.ideal(ring.gen(0) ** 3 - ring.gen(1) ** 2)), {(0, 0): 1, (1, 6): 1})
        self.assertEqual(bettichar.betti([x], R, grading=matrix([[1, 2], [1, 0], [1, 0]]))[1, (1, 2)], 1)
        ring = sage.PolynomialRing(sage.QQ, "x")
        self.assertEqual(bettichar.graded(ring.ideal(ring.gen() ** 2)), {0: 1, 1: 1})

    def test_coefficients_may_have_parameters(self) -> None:
        field = sage.PolynomialRing(sage.QQ, "t_0").fraction_field()
        ring = sage.PolynomialRing(field, "u,v")
        t, (u, v) = field.gen(), ring.gens()
        self.assertEqual(bettichar.betti([u / (1 + t) + v, u + (1 + t) * v], ring)[1, 1], 1)
        self.assertEqual(bettichar.graded([], ring, [[t * u, v]], degrees=1, decompose=False)[1], ("t_0+1",))

    def test_other_rings_are_refused(self) -> None:
        for kind, ring in [
            ("not-a-field", R.change_ring(sage.Zmod(6))),
            ("not-a-field", R.change_ring(sage.RDF)),
            ("not-a-field", sage.PolynomialRing(R, "u,v")),
            ("unsupported", sage.ZZ),
            ("unsupported", sage.FreeAlgebra(sage.QQ, 2, "u,v")),
        ]:
            with self.subTest(ring), self.assertRaises(bettichar.Error) as caught:
                bettichar.betti([], ring)
            self.assertEqual(caught.exception.kind, kind, ring)

    @needs("passagemath-gap")
    def test_permutation_groups_act_on_their_points_in_order(self) -> None:
        from sage.groups.perm_gps.permgroup import PermutationGroup
        from sage.groups.perm_gps.permgroup_named import SymmetricGroup

        for group in (SymmetricGroup(3), SymmetricGroup(["x", "y", "z"]), PermutationGroup([(1, 2), (2, 3)])):
            self.assertEqual(bettichar.betti(R.ideal(x * y, x * z, y * z), group), POINTS)
        by_name = PermutationGroup([[("x", "y", "z")]], domain=["z", "y", "x"])
        for cycle in (PermutationGroup([(1, 2, 3)]), PermutationGroup([(0, 1, 2)]), by_name):
            table = bettichar.betti(R.ideal(x + 2 * y + 4 * z), cycle, field=7, decompose=False)
            self.assertEqual(table[1, 1], (-3,))

    @needs("passagemath-ntl")
    def test_coefficients_may_be_algebraic(self) -> None:
        from sage.rings.number_field.number_field import CyclotomicField, QuadraticField

        for field in (sage.GF(9, "i", modulus=[1, 0, 1]), CyclotomicField(4), QuadraticField(-1, "I")):
            ring = sage.PolynomialRing(field, "u,v")
            i, (u, v) = field.gen(), ring.gens()
            table = bettichar.betti(ring.ideal(u + i * v, i * u - v), [[-v, u]], decompose=False)
            self.assertEqual((table.dimensions[1, 1], table[1, 1]), (1, (str(i),)))


class SymmetricFunctions(unittest.TestCase):
    def test_the_diagonal_coinvariants_are_nabla_of_e3(self) -> None:
        ring = sage.PolynomialRing(sage.QQ, 3, var_array=["x", "y"])
        xs, ys = ring.gens()[::2], ring.gens()[1::2]
        sums = [sum(u**a * v ** (d - a) for u, v in zip(xs, ys)) for d in (1, 2, 3) for a in range(d + 1)]
        group = [[2, 3, 4, 5, 0, 1], [2, 3, 0, 1, 4, 5]]
        answer = bettichar.graded(ring.ideal(sums), group, grading=[(1, 0), (0, 1)] * 3).to_sage()
        s, (q, t) = answer.parent(), answer.base_ring().gens()
        catalan = q**3 + q**2 * t + q * t**2 + t**3 + q * t
        self.assertEqual(answer, s[3] + (q**2 + q * t + t**2 + q + t) * s[2, 1] + catalan * s[1, 1, 1])

    def test_the_homological_degree_is_the_exponent_of_z(self) -> None:
        answer = bettichar.betti(R.ideal(x * y, x * z, y * z), S3).to_sage()
        s, (q, z_) = answer.parent(), answer.base_ring().gens()
        self.assertEqual(answer, s[3] + q**2 * z_ * (s[3] + s[2, 1]) + q**3 * z_**2 * s[2, 1])
        answer = bettichar.homology(R.ideal(x * y * z), S3).to_sage()
        self.assertEqual(answer, answer.base_ring().gen() * answer.parent()[1, 1, 1])

    def test_the_series_of_the_polynomial_ring_has_the_hook_formula(self) -> None:
        answer = bettichar.series([], R, S3).to_sage()
        t = answer.base_ring().gen()
        for shape in sage.Partitions(3):
            hooks = sage.prod(1 - t**hook for hook in shape.hooks())
            self.assertEqual(answer[shape], t ** shape.weighted_size() / hooks)

    def test_a_pair_of_partitions_is_a_tensor(self) -> None:
        answer = bettichar.graded([], R, sage.SignedPermutations(3), degrees=[0, 1]).to_sage()
        s, q = answer.parent().tensor_factors()[0], answer.base_ring().gen()
        self.assertEqual(answer, sage.tensor([s[3], s.one()]) + q * sage.tensor([s[2], s[1]]))

    def test_other_answers_are_no_symmetric_functions(self) -> None:
        for kind, group in [("missing", None), ("unsupported", [[1, 2, 0]])]:
            with self.assertRaises(bettichar.Error) as caught:
                bettichar.betti(R.ideal(x, y, z), group).to_sage()
            self.assertEqual(caught.exception.kind, kind)
