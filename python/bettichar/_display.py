"""Tables in plain text and in LaTeX. The LaTeX keeps to what both MathJax and KaTeX read."""

from __future__ import annotations

import itertools
import re
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from ._irreducibles import factors


class Grid(NamedTuple):
    heading: list[list[str]]
    body: list[list[str]]
    labels: int
    """The number of columns to the left of the rule."""
    alignment: str = "r"
    """That of the other columns, as LaTeX writes it."""


class Notation:
    """How the cells are written in plain text."""

    zero = "."

    def words(self, words: str) -> str:
        return words

    def irreducible(self, name: str) -> str:
        return name

    def polynomial(self, polynomial: str) -> str:
        return polynomial

    def quotient(self, numerator: str, denominator: str) -> str:
        if denominator == "1":
            return numerator
        above = numerator if re.fullmatch(r"-?[\w^*]+", numerator) else f"({numerator})"
        below = denominator if re.fullmatch(r"\w+|\([^()]*\)(\^\d+)?", denominator) else f"({denominator})"
        return f"{above}/{below}"

    def summands(self, row: dict[str, Any]) -> list[str]:
        terms = [self.multiple(count, name) for name, count in row["decomposition"].items()]
        return terms[:1] + [f"+ {term}" for term in terms[1:]]

    def multiple(self, count: int, name: str) -> str:
        return self.irreducible(name) if count == 1 else f"{count}{self.words(' ')}{self.irreducible(name)}"


class _Latex(Notation):
    zero = r"\cdot"

    def words(self, words: str) -> str:
        return r"\text{" + words.replace("_", r"\_") + "}"

    def irreducible(self, name: str) -> str:
        name = r" \boxtimes ".join(factors(name)).replace("|", r"{\mid}")
        name = re.sub(r"phi_\(([\d,]*)\)", r"\\phi_{\1}", name)
        name = re.sub(r"\]_(\d+)", r"]_{\1}", re.sub(r"\]([+-])", r"]^{\1}", name)).replace("wr", r" \wr ")
        return rf"\mathbf{{{name}}}" if name[0].isdigit() else f"{{{name}}}"

    def polynomial(self, polynomial: str) -> str:
        return re.sub(r"([_^])\(?((?<=\()-\d+(?=\))\)|-?[A-Za-z0-9]+)", _script, polynomial).replace("*", r"\,")

    def quotient(self, numerator: str, denominator: str) -> str:
        above, below = self.polynomial(numerator), self.polynomial(denominator)
        return above if denominator == "1" else rf"\dfrac{{{above}}}{{{below}}}"


def _script(found: re.Match[str]) -> str:
    return f"{found[1]}{{{found[2].rstrip(')')}}}"


TEXT, LATEX = Notation(), _Latex()


def betti_table(rows: list[dict[str, Any]], notation: Notation) -> Grid:
    """Column i and row j - i hold Tor_i in degree j, with a summand to a line."""
    columns = range(max((row["homological"] for row in rows), default=0) + 1)
    totals = [sum(row["dimension"] for row in rows if row["homological"] == i) for i in columns]
    strands: dict[int, list[list[str]]] = {}
    for row in rows:
        i = row["homological"]
        strand = strands.setdefault(row["degree"][0] - i, [[notation.zero] for _ in columns])
        strand[i] = notation.summands(row) if "decomposition" in row else [str(row["dimension"])]
    body = [list(line) for r in sorted(strands) for line in itertools.zip_longest([str(r)], *strands[r], fillvalue="")]
    return Grid([["", *map(str, columns)], [notation.words("total"), *map(str, totals)]], body, 1)


def listing(rows: list[dict[str, Any]], labels: str, elements: list[str], notation: Notation) -> Grid:
    """A line for each place, labelled by `i`, `j` or both, with the traces of these elements or the decomposition."""
    is_decomposed = any("decomposition" in row for row in rows)
    heading = [*labels, *map(notation.words, ["dim", *(["irreducibles"] if is_decomposed else elements)])]
    body = []
    for row in rows:
        degree = ",".join(map(str, row["degree"]))
        place = {"i": str(row["homological"]), "j": degree if len(row["degree"]) == 1 else f"({degree})"}
        cells = [" ".join(notation.summands(row)) or "0"] if is_decomposed else map(notation.polynomial, row["values"])
        body.append([*(place[label] for label in labels), str(row["dimension"]), *cells])
    left = len(labels) + 1 if is_decomposed or elements else len(labels)
    return Grid([heading], body, left, "l" if is_decomposed else "r")


def text(grid: Grid) -> str:
    widths = [max(map(len, column)) for column in zip(*grid.heading, *grid.body)]

    def line(cells: list[str]) -> str:
        pad = str.ljust if grid.alignment == "l" else str.rjust
        left = map(str.rjust, cells[: grid.labels], widths)
        right = map(pad, cells[grid.labels :], widths[grid.labels :])
        return f"{'  '.join(left)} | {'  '.join(right)}".rstrip()

    heading, body = list(map(line, grid.heading)), list(map(line, grid.body))
    rule = [("-" * heading[0].index("|") + "+").ljust(max(map(len, heading + body)), "-")] if heading else []
    return "\n".join(heading + rule + body)


def latex(grid: Grid, notes: Sequence[str]) -> str:
    heading, body = ([" & ".join(cells) + r" \\" for cells in part] for part in (grid.heading, grid.body))
    columns = "r" * grid.labels + "|" + grid.alignment * (len((grid.heading + grid.body)[0]) - grid.labels)
    rule = [r"\hline"] if heading else []
    table = "\n".join([rf"\begin{{array}}{{{columns}}}", *heading, *rule, *body, r"\end{array}"])
    if not notes:
        return table
    lines = [LATEX.words(line) for note in notes for line in textwrap.wrap(note, 80)]
    return "\\begin{array}{l}\n" + " \\\\\n".join([table, *lines]) + "\n\\end{array}"
