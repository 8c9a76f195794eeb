"""From the arguments of a call to the program's input and answer."""

from __future__ import annotations

from collections.abc import Set
from typing import Any

from ._elements import elements_of, entries_of, images
from ._error import Error
from ._fields import common_field, is_polynomial_ring, unspelt
from ._foreign import as_list, is_a
from ._program import run
from ._ring import RING, Ring, braces, variable_list


class Problem:
    """A ring, an ideal and elements of a group, translated."""

    def __init__(self, ideal: Any, variables: Any, group: Any, field: Any, grading: Any, anticommuting: Any) -> None:
        unpacked = _unpack(ideal)
        if unpacked is not None:
            if variables is not None and group is not None:
                raise Error("shape", "an ideal has its own variables, so give only the ideal and the group")
            group = variables if group is None else group
            generators, variables, own_field = unpacked
            field = own_field if field is None else field
        elif variables is None:
            raise Error("missing", "give the variables after the generators, or an ideal of Sage's in place of both")
        else:
            generators = list(ideal) if isinstance(ideal, Set) else as_list(ideal, "the generators")
            variables = _gens(variables) if _is_ring(variables) else variable_list(variables)
        elements = [] if group is None else elements_of(group, list(map(str, variables)))
        entries = [entry for element in elements for entry in entries_of(element)]
        if grading is None:
            grading = [_weight(variable) for variable in variables]
        self.ring = Ring(variables, common_field(field, variables + generators + entries), grading, anticommuting)
        self.generators = [self.ring.polynomial(generator) for generator in generators]
        self.elements = [images(element, k, self.ring) for k, element in enumerate(elements, 1)]

    def moves_degrees(self) -> bool:
        pairs = (pair for element in self.elements for pair in zip(self.ring.degrees, element))
        return any(other != degree for degree, image in pairs for other in self.ring.degrees_in(image))

    def ask(self, command: str, options: list[str]) -> dict[str, Any]:
        """The JSON answer of a command about R/I."""
        # The zero, which comes last so that generators keep their numbers, puts an ideal of constants in the ring.
        ideal = f"ideal({', '.join([*self.generators, f'0_{RING}'])})"
        # Elsewhere an ideal stands for R/I already, and the messages about an ideal are the more exact.
        lines = [f"{RING} = {self.ring}", f"inputModule = {f'{RING}/' if command == 'graded' else ''}{ideal}"]
        if self.elements:
            lines.append("ringActions = " + braces(f"map({RING}, {RING}, {braces(own)})" for own in self.elements))
        try:
            answer = run([command, *options], "\n".join(lines))
        except Error as refusal:
            raise Error(refusal.kind, self.ring.in_own_words(refusal.message)) from None
        for row in answer.get("characters", []):
            row["values"] = list(map(unspelt, row["values"]))
        for quotient in answer.get("series", []):
            quotient.update({part: unspelt(quotient[part]) for part in ("numerator", "denominator")})
        return answer


def _unpack(ideal: Any) -> tuple[list[Any], list[Any], Any] | None:
    """The generators and the variables of an object that has both, and its field if they do not know it."""
    if is_a(ideal, "sage.rings.quotient_ring.QuotientRing_nc"):
        ideal = ideal.defining_ideal()
    if is_a(ideal, "sage.rings.ideal.Ideal_generic"):
        return list(ideal.gens()), _gens(ideal.ring()), None
    if is_a(ideal, "sympy.polys.polytools.GroebnerBasis"):
        return list(ideal.polys), list(ideal.gens), None
    if is_a(ideal, "sympy.polys.agca.ideals.Ideal"):
        if not hasattr(ideal.ring, "symbols"):
            raise Error("unsupported", f"{ideal.ring} is not a polynomial ring")
        return [ideal.ring.to_sympy(f) for f in ideal.gens], list(ideal.ring.symbols), ideal.ring.domain
    return None


def _is_ring(value: Any) -> bool:
    return is_a(value, "sage.structure.parent.Parent") or is_a(value, "sympy.polys.rings.PolyRing")


def _gens(ring: Any) -> list[Any]:
    if is_a(ring, "sympy.polys.rings.PolyRing"):
        return list(ring.gens)
    if not is_polynomial_ring(ring):
        raise Error("unsupported", f"{ring} is not a commutative polynomial ring")
    return list(ring.gens())


def _weight(variable: Any) -> int:
    """Sage keeps the degree of a variable in the term order."""
    if not is_a(variable, "sage.rings.polynomial.multi_polynomial.MPolynomial"):
        return 1
    weights = variable.parent().term_order().weights()
    return int(weights[variable.parent().gens().index(variable)]) if weights and variable.is_gen() else 1
