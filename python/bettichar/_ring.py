"""The polynomial ring, and its elements as Macaulay2 writes them."""

from __future__ import annotations

import re
from collections import Counter
from fractions import Fraction
from typing import Any

from ._error import Error
from ._expressions import NAME, translate
from ._fields import Field, spelt
from ._foreign import as_list, integer, is_a, is_integer, is_list

RING = "theRing"
_VARIABLE = re.compile(r"variable\d+(?:_\([\d,]+\)|_\d+)?")


def variable_list(variables: Any) -> list[Any]:
    """The variables, which a string separates by spaces or by commas outside brackets."""
    if isinstance(variables, str):
        if re.sub(rf"{NAME}|[\s,]", "", variables):
            raise Error("syntax", f"{variables!r} is not a list of names, such as 'x y z' or 'x_1, x_2'")
        return re.findall(NAME, variables)
    return as_list(variables, "the variables")


def _name(variable: Any) -> str:
    if is_a(variable, "sympy.polys.rings.PolyElement") and variable.is_generator:
        return _name(variable.as_expr())
    if isinstance(variable, str) or getattr(variable, "is_symbol", None) is True:
        return "".join(str(variable).split())
    if is_a(variable, "sage.structure.element.Element") and str(variable).isidentifier():
        return str(variable)
    raise Error("syntax", f"{variable!r} is not a variable")


def _spellings(names: list[str]) -> list[str]:
    """Names that are safe in Macaulay2, and keep the subscripts, from which the program recognises groups.

    `x_1_2`, `x[1,2]` and `x_{1,2}` all become `variable0_(1,2)`. So does `x12`, unless another `x` has one digit or
    three: that is how Sage and SymPy name the entries of a matrix.
    """
    stems = [re.sub(r"[0-9]+", "#", name) for name in names]
    numbers = [re.findall(r"[0-9]+", name) for name in names]
    widths: dict[str, set[int]] = {}
    for stem, own in zip(stems, numbers):
        widths.setdefault(stem, set()).add(len("".join(own)))
    place = {stem: k for k, stem in enumerate(widths)}

    def spell(stem: str, own: list[str]) -> str:
        subscripts = own[0] if len(own) == 1 and len(widths[stem]) == 1 else own
        inside = ",".join(str(int(subscript)) for subscript in subscripts)
        return f"variable{place[stem]}" + (f"_({inside})" if len(subscripts) > 1 else f"_{inside}" if own else "")

    spellings = list(map(spell, stems, numbers))
    # Names such as x1 and x01 differ, though their subscripts do not.
    return spellings if len(set(spellings)) == len(names) else [f"variable{k}" for k in range(len(names))]


class Ring:
    """Variables are known by their names alone, so that strings and symbols can be mixed."""

    def __init__(self, variables: list[Any], field: Field, grading: Any, anticommuting: Any) -> None:
        self.names = [_name(variable) for variable in variables]
        if not self.names:
            raise Error("missing", "there are no variables")
        for name, count in Counter(self.names).items():
            if count > 1:
                raise Error("shape", f"there are {count} variables named {name}")
        self.field = field
        self.variables = _spellings(self.names)
        self._meanings = {name: spelt(name) for name in field.generators} | dict(zip(self.names, self.variables))
        self.degrees = self._degrees(grading)
        self._odd = {self.variables[self.place(variable)] for variable in variable_list(anticommuting)}

    def _degrees(self, grading: Any) -> list[list[int]]:
        degrees = [1] * len(self.names) if grading is None else as_list(grading, "the grading")
        if len(degrees) != len(self.names):
            raise Error("shape", f"the grading has {len(degrees)} degrees, for {len(self.names)} variables")
        return [degree_entries(degree) for degree in degrees]

    def __str__(self) -> str:
        options = [f"Degrees => {braces(map(braces, self.degrees))}"]
        if self._odd:
            options.append(f"SkewCommutative => {braces(k for k, v in enumerate(self.variables) if v in self._odd)}")
        return f"({self.field.text})[{', '.join(self.variables + options)}]"

    def place(self, variable: Any) -> int:
        name = _name(variable)
        if name not in self.names:
            raise self._unknown(name)
        return self.names.index(name)

    def degrees_in(self, polynomial: str) -> list[list[int]]:
        """The degrees of the variables that occur in what `polynomial` returned."""
        return [self.degrees[self.variables.index(variable)] for variable in _VARIABLE.findall(polynomial)]

    def in_own_words(self, message: str) -> str:
        """A message of the program, with the names that the caller knows."""
        names = dict(zip(self.variables, self.names))
        return _VARIABLE.sub(lambda found: names.get(found[0], found[0]), message).replace(RING, "R")

    def polynomial(self, value: Any) -> str:
        try:
            return self._polynomial(value)
        except RecursionError:
            raise Error("limit", "a polynomial is nested too deeply") from None

    def _polynomial(self, value: Any) -> str:
        if isinstance(value, str):
            return translate(value, self._meaning)
        if is_integer(value) or isinstance(value, Fraction):
            return f"({value})"
        if is_a(value, "sympy.polys.polytools.Poly") or is_a(value, "sympy.polys.rings.PolyElement"):
            return self._from_sympy(value.as_expr())
        if is_a(value, "sympy.core.expr.Expr"):
            return self._from_sympy(value)
        if is_a(value, "sage.structure.element.RingElement"):
            return translate(str(value), self._commuting)
        raise Error("syntax", f"{value!r} is not a polynomial with exact coefficients")

    def _from_sympy(self, value: Any) -> str:
        if value.is_Rational:
            return f"({value})"
        if value.is_Add:
            return "(" + "+".join(map(self._from_sympy, value.args)) + ")"
        if value.is_Mul:
            return "*".join(map(self._from_sympy, value.args))
        if value.is_Pow and value.exp.is_Integer:
            power = f"({self._from_sympy(value.base)})^{abs(value.exp)}"
            return power if value.exp >= 0 else f"(1/{power})"
        if value.is_symbol:
            name = _name(value)
            if not value.is_commutative and self._meaning(name) not in self._odd:
                raise Error("shape", f"{name} does not commute, so list it in `anticommuting`")
            return self._commuting(name) if value.is_commutative else self._meaning(name)
        if value.is_Float:
            raise Error("not-a-field", f"the coefficient {value} is not exact: write it with sympy.Rational")
        if value.is_number and value.is_algebraic:
            advice = "use a symbol for it, and a field such as field='toField(QQ[i]/(i^2+1))'"
            raise Error("unsupported", f"the coefficient {value} is not rational: {advice}")
        raise Error("syntax", f"{value} is not a polynomial")

    def _commuting(self, name: str) -> str:
        """The meaning of a name in a product whose factors may have been put in another order."""
        meaning = self._meaning(name)
        if meaning in self._odd:
            advice = "write it in a string, or as a SymPy symbol with commutative=False"
            raise Error("unsupported", f"{name} anticommutes, and a commutative polynomial loses its signs: {advice}")
        return meaning

    def _meaning(self, name: str) -> str:
        meaning = self._meanings.get(name) or self._meanings.get("".join(name.split()))
        if meaning is None:
            raise self._unknown(name)
        return meaning

    def _unknown(self, name: str) -> Error:
        return Error("syntax", f"{name} is not among the variables, which are {', '.join(self.names)}")


def degree_entries(degree: Any) -> list[int]:
    return [integer(entry, "a degree") for entry in (degree if is_list(degree) else [degree])]


def braces(items: Any) -> str:
    return "{" + ", ".join(map(str, items)) + "}"
