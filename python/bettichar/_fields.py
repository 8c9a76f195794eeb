"""Coefficient fields, as Macaulay2 writes them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from ._error import Error
from ._foreign import is_a, is_from_sage, is_integer


class Field(NamedTuple):
    text: str
    generators: tuple[str, ...] = ()


RATIONALS = Field("QQ")


def spelt(generator: str) -> str:
    """Macaulay2 has no underscore in a name, and Python has no prime, so the one can stand for the other."""
    return generator.replace("_", "'")


def unspelt(scalar: str) -> str:
    return scalar.replace("'", "_")


def common_field(stated: Any, values: Iterable[Any]) -> Field:
    """The field that is stated, or else the one that the values know. Rationals may be read in any field."""
    domains = {id(domain): domain for domain in map(_domain_of, values) if domain is not None}
    known = {_field(domain) for domain in domains.values()} - {RATIONALS}
    fields = known if stated is None else known | {_field(stated)}
    if len(fields) > 1:
        raise Error("shape", "the input has several fields: " + " and ".join(sorted(field.text for field in fields)))
    return fields.pop() if fields else RATIONALS


def _domain_of(value: Any) -> Any:
    """The ring of coefficients of a polynomial, a matrix or a scalar, if it has one."""
    if is_a(value, "sympy.polys.polytools.Poly"):
        # Any other domain was inferred from the coefficients, which are judged one by one.
        return value.domain if value.domain.is_FiniteField else None
    if is_a(value, "sympy.polys.rings.PolyElement"):
        return value.ring.domain
    if is_a(value, "sage.structure.element.Element") and not is_a(value, "sage.symbolic.expression.Expression"):
        ring = value.parent()
        return ring.base_ring() if is_polynomial_ring(ring) else ring
    return None


def is_polynomial_ring(ring: Any) -> bool:
    return is_a(ring, "sage.rings.polynomial.multi_polynomial_ring_base.MPolynomialRing_base") or is_a(
        ring, "sage.rings.polynomial.polynomial_ring.PolynomialRing_commutative"
    )


def _field(field: Any) -> Field:
    if isinstance(field, str):
        return _from_text(field)
    if is_integer(field):
        return _of_characteristic(int(field))
    if is_a(field, "sympy.polys.domains.domain.Domain"):
        if field.is_ZZ or field.is_QQ or field.is_FiniteField:
            return _of_characteristic(field.characteristic())
        raise _unsupported(field)
    if is_from_sage(field) and hasattr(field, "is_field"):
        return _from_sage(field)
    raise Error("syntax", f"a field is a characteristic, a string, or one of SymPy's or Sage's, not {field!r}")


def _of_characteristic(p: int) -> Field:
    if p < 0:
        raise Error("not-a-field", f"no field has the characteristic {p}")
    return Field(f"ZZ/{p}") if p else RATIONALS


def _from_text(text: str) -> Field:
    if not re.fullmatch(r"[A-Za-z0-9_ ,+\-*/^()\[\]]+", text) or "--" in text:
        raise Error("syntax", f"{text!r} is not a field in Macaulay2's syntax, such as 'ZZ/5' or 'frac(QQ[t])'")
    names = re.findall(r"[A-Za-z]\w*", " ".join(re.findall(r"\[(.*?)\]", text)))
    if re.search(r"GF[ (]*\d", text):
        names.append("a")
    return Field(spelt(text), tuple(names))


def _from_sage(field: Any) -> Field:
    if is_a(field, "sage.rings.integer_ring.IntegerRing_class"):
        return RATIONALS
    try:
        is_exact_field = field.is_field() and field.is_exact()
    except NotImplementedError:
        raise _unsupported(field) from None
    if not is_exact_field:
        raise Error("not-a-field", f"the coefficients must lie in an exact field, which {field} is not")
    p = int(field.characteristic())
    if is_a(field, "sage.rings.rational_field.RationalField") or (p and field.cardinality() == p):
        return _of_characteristic(p)
    if is_a(field, "sage.rings.finite_rings.finite_field_base.FiniteField"):
        name = field.variable_name()
        if str(field.gen()) != name:
            raise Error("unsupported", f"the elements of {field} must be printed as polynomials: use repr='poly'")
        return Field(spelt(f"GF(ZZ/{p}[{name}]/({field.modulus().change_variable_name(name)}))"), (name,))
    if is_a(field, "sage.rings.number_field.number_field_base.NumberField") and field.is_absolute():
        name = str(field.gen())
        if field.degree() > 1:
            return Field(spelt(f"toField(QQ[{name}]/({field.gen().minpoly(name)}))"), (name,))
        return RATIONALS
    if is_a(field, "sage.rings.fraction_field.FractionField_generic") and is_polynomial_ring(field.ring()):
        base, names = _from_sage(field.base_ring()), field.variable_names()
        return Field(f"frac(({base.text})[{spelt(','.join(names))}])", base.generators + names)
    raise _unsupported(field)


def _unsupported(field: Any) -> Error:
    advice = "use QQ, a finite field, an absolute number field of Sage's, or a string such as 'toField(QQ[i]/(i^2+1))'"
    return Error("unsupported", f"coefficients in {field} are not read: {advice}")
