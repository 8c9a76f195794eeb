"""Answers as Sage's symmetric functions. Sage is imported only when one is asked for."""

from __future__ import annotations

import re
from typing import Any

from ._error import Error
from ._irreducibles import are_partitions, partitions
from ._polynomials import evaluate


def frobenius_series(rows: list[dict[str, Any]], is_homological: bool, irreducibles: list[str]) -> Any:
    rank = len(rows[0]["degree"]) if rows else 1
    names = ["q", "t"][:rank] if rank <= 2 else [f"q_{k}" for k in range(rank)]
    field = _rational_functions([*names, "z"] if is_homological else names)
    coefficients: dict[str, Any] = {}
    for row in rows:
        monomial = field.one()
        for variable, exponent in zip(field.gens(), [*row["degree"], row["homological"]]):
            monomial *= variable**exponent
        for name, count in row["decomposition"].items():
            coefficients[name] = coefficients.get(name, 0) + count * monomial
    return _combination(field, coefficients, irreducibles)


def rational_series(quotients: dict[str, tuple[str, str]], irreducibles: list[str]) -> Any:
    names = {name for pair in quotients.values() for name in re.findall(r"T\w*", " ".join(pair))}
    field = _rational_functions(sorted(names, key=lambda name: (len(name), name)) or ["T"])
    variables = dict(zip(field.variable_names(), field.ring().gens()))

    def read(text: str) -> Any:
        return field(evaluate(text, variables.__getitem__, field.base_ring()))

    coefficients = {name: read(numerator) / read(denominator) for name, (numerator, denominator) in quotients.items()}
    return _combination(field, coefficients, irreducibles)


def _rational_functions(names: list[str]) -> Any:
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.rational_field import QQ

    return PolynomialRing(QQ, names).fraction_field()


def _combination(field: Any, coefficients: dict[str, Any], irreducibles: list[str]) -> Any:
    from sage.categories.tensor import tensor
    from sage.combinat.partition import Partition
    from sage.combinat.sf.sf import SymmetricFunctions

    for name in irreducibles:
        if not are_partitions(name):
            advice = "for a symmetric group in other coordinates, give `group_name`"
            raise Error("unsupported", f"the irreducible {name} is not named by partitions: {advice}")
    schur = SymmetricFunctions(field).schur()
    factors = max((len(partitions(name)) for name in irreducibles), default=1)
    shapes = {tuple(map(Partition, partitions(name))): own for name, own in coefficients.items()}
    if factors == 1:
        return schur.sum_of_terms((shape, own) for (shape,), own in shapes.items())
    return tensor([schur] * factors).sum_of_terms(shapes.items())
