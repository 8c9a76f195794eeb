"""The answers, as mappings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _display, _sage
from ._error import Error
from ._irreducibles import irreducible
from ._polynomials import evaluate


class _Answer(Mapping[Any, Any]):
    """What both kinds of answer share. Two answers are equal if they are as mappings."""

    group: str | None
    """The name of the group, such as `S4`, if the answer is decomposed."""
    notes: tuple[str, ...]
    """Cautions, which are printed with the answer."""

    def __init__(self, entries: dict[Any, Any], answer: dict[str, Any]) -> None:
        self._entries = entries
        self._elements: list[str] = answer["elements"]
        self._names: list[str] = [own["name"] for own in answer.get("group", {}).get("irreducibles", [])]
        self.group = answer.get("group", {}).get("name")
        self.notes = tuple(answer.get("notes", ()))

    def __getitem__(self, key: Any) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        heading = [f"Group {self.group}"] if self.group else []
        return "\n\n".join([*heading, _display.text(self._grid(_display.TEXT)), *self.notes])

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        printer.text(repr(self))

    def _latex_(self) -> str:
        return _display.latex(self._grid(_display.LATEX), self.notes)

    def _repr_latex_(self) -> str:
        return f"$$\n{self._latex_()}\n$$"

    def _grid(self, notation: _display.Notation) -> _display.Grid:
        raise NotImplementedError

    def _check_decomposed(self) -> None:
        if self.group is None:
            raise Error("missing", "only a decomposed answer is a symmetric function")


class Table(_Answer):
    """Maps each place to its multiplicities; without a decomposition to its traces; with no group to its dimension.

    A place is `(i, j)` for `betti`, a degree for `graded`, and a dimension for `homology`. A multidegree is a tuple.
    """

    dimensions: dict[Any, int]
    """The dimension in each place."""

    def __init__(self, command: str, answer: dict[str, Any]) -> None:
        self._command = command
        self._rows: list[dict[str, Any]] = answer["characters"]
        super().__init__({self._place(row): _entry(row) for row in self._rows}, answer)
        self.dimensions = {self._place(row): row["dimension"] for row in self._rows}

    def _place(self, row: dict[str, Any]) -> Any:
        degree = row["degree"][0] if len(row["degree"]) == 1 else tuple(row["degree"])
        return {"betti": (row["homological"], degree), "graded": degree, "homology": row["homological"]}[self._command]

    def _grid(self, notation: _display.Notation) -> _display.Grid:
        has_traces = self.group is None and bool(self._elements)
        if self._command == "betti" and not has_traces and all(len(row["degree"]) == 1 for row in self._rows):
            return _display.betti_table(self._rows, notation)
        labels = {"betti": "ij", "graded": "j", "homology": "i"}[self._command]
        return _display.listing(self._rows, labels, self._elements if has_traces else [], notation)

    def to_sage(self) -> Any:
        """The Frobenius series, in Sage's Schur functions, or their tensors for a product of groups.

        Degrees are exponents of `q`; of `q` and `t`; or of `q_0`, `q_1`, …. A homological degree is one of `z`.
        """
        self._check_decomposed()
        return _sage.frobenius_series(self._rows, self._command != "graded", self._names)


def _entry(row: dict[str, Any]) -> Any:
    if "decomposition" in row:
        return {irreducible(name): count for name, count in row["decomposition"].items()}
    return tuple(map(_scalar, row["values"])) or row["dimension"]


def _scalar(text: str) -> int | Fraction | str:
    if not re.fullmatch(r"-?\d+(/\d+)?", text):
        return text
    return Fraction(text) if "/" in text else int(text)


@dataclass(frozen=True, repr=False)
class RationalFunction:
    """A quotient of polynomials in `T`, or in `T_0`, `T_1`, …. Equality compares the text, not the functions."""

    numerator: str
    denominator: str

    def __repr__(self) -> str:
        return _display.TEXT.quotient(self.numerator, self.denominator)

    def _latex_(self) -> str:
        return _display.LATEX.quotient(self.numerator, self.denominator)

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def to_sympy(self) -> Any:
        """The same function, in symbols of the same names."""
        import sympy

        return evaluate(f"({self.numerator})/({self.denominator})", sympy.Symbol, sympy.Integer)


class Series(_Answer):
    """Maps each irreducible that occurs to the series of its multiplicities.

    Without a decomposition it maps the place of each element, from 0, to the series of its traces. With no group its
    one key is `()`, for the Hilbert series.
    """

    dimensions: RationalFunction
    """The Hilbert series."""

    def __init__(self, answer: dict[str, Any]) -> None:
        self.dimensions = _function(answer["dimensions"])
        self._multiplicities = {name: _function(own) for name, own in answer.get("multiplicities", {}).items()}
        if "group" in answer:
            entries: dict[Any, Any] = {irreducible(name): own for name, own in self._multiplicities.items()}
        else:
            entries = dict(enumerate(map(_function, answer["series"]))) or {(): self.dimensions}
        super().__init__(entries, answer)

    def _grid(self, notation: _display.Notation) -> _display.Grid:
        if self.group is None:
            labels = [notation.words(f"trace of {element}") for element in self._elements]
        else:
            labels = list(map(notation.irreducible, self._multiplicities))
        lines = [(notation.words("dimension"), self.dimensions), *zip(labels, self.values())]
        body = [[label, notation.quotient(own.numerator, own.denominator)] for label, own in lines]
        return _display.Grid([], body, 1, "l")

    def to_sage(self) -> Any:
        """The Frobenius series, in Sage's Schur functions over the rational functions in the series' variables."""
        self._check_decomposed()
        quotients = {name: (own.numerator, own.denominator) for name, own in self._multiplicities.items()}
        return _sage.rational_series(quotients, self._names)


def _function(quotient: dict[str, str]) -> RationalFunction:
    return RationalFunction(quotient["numerator"], quotient["denominator"])
