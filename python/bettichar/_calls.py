"""The four questions. The package's own documentation describes the arguments that they share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ._answers import Series, Table
from ._error import Error
from ._foreign import as_list, integer, is_integer
from ._problem import Problem
from ._ring import degree_entries


def betti(
    generators: Any,
    variables: Any = None,
    group: Any = None,
    *,
    length: int | None = None,
    degrees: int | Iterable[Any] | None = None,
    field: Any = None,
    grading: Iterable[int | Iterable[int]] | None = None,
    anticommuting: Iterable[Any] = (),
    group_name: str | None = None,
    lie: bool | str = False,
    decompose: bool = True,
    exact: bool = False,
    threads: int | None = None,
) -> Table:
    """Maps `(i, j)` to the multiplicities in Tor_i(R/I, k)_j. See `help(bettichar)` for the shared arguments.

    `length` stops at that homological degree. `degrees` and `lie` are as for `graded`.
    """
    problem = Problem(generators, variables, group, field, grading, anticommuting)
    options = _options(problem, group_name, lie, decompose, exact, threads) + _length(length) + _degrees(degrees)
    return _table("betti", problem, options)


def graded(
    generators: Any,
    variables: Any = None,
    group: Any = None,
    *,
    degrees: int | Iterable[Any] | None = None,
    field: Any = None,
    grading: Iterable[int | Iterable[int]] | None = None,
    anticommuting: Iterable[Any] = (),
    group_name: str | None = None,
    lie: bool | str = False,
    decompose: bool = True,
    exact: bool = False,
    threads: int | None = None,
) -> Table:
    """Maps a degree to the multiplicities in that component of R/I. See `help(bettichar)` for the shared arguments.

    `degrees` is a degree, a tuple for one multidegree, or a list or a range of those. It is needed unless R/I has
    finite length. `lie=True` decomposes under the Lie group that preserves I, and `lie="GL3"` under the one whose
    weights are the grading.
    """
    problem = Problem(generators, variables, group, field, grading, anticommuting)
    return _table("graded", problem, _options(problem, group_name, lie, decompose, exact, threads) + _degrees(degrees))


def series(
    generators: Any,
    variables: Any = None,
    group: Any = None,
    *,
    field: Any = None,
    grading: Iterable[int | Iterable[int]] | None = None,
    anticommuting: Iterable[Any] = (),
    group_name: str | None = None,
    decompose: bool = True,
    exact: bool = False,
    threads: int | None = None,
) -> Series:
    """Maps an irreducible to the series of its multiplicities in R/I. See `help(bettichar)` for the arguments."""
    problem = Problem(generators, variables, group, field, grading, anticommuting)
    return Series(problem.ask("series", _options(problem, group_name, False, decompose, exact, threads)))


def homology(
    generators: Any,
    variables: Any = None,
    group: Any = None,
    *,
    length: int | None = None,
    field: Any = None,
    group_name: str | None = None,
    decompose: bool = True,
    exact: bool = False,
    threads: int | None = None,
) -> Table:
    """Maps a dimension to the multiplicities in the reduced homology of the complex whose Stanley-Reisner ideal is I.

    `length` stops at that dimension. See `help(bettichar)` for the shared arguments.
    """
    problem = Problem(generators, variables, group, field, None, ())
    options = _options(problem, group_name, False, decompose, exact, threads) + _length(length)
    return Table("homology", problem.ask("homology", options))


def _table(command: str, problem: Problem, options: list[str]) -> Table:
    answer = problem.ask(command, options)
    if problem.moves_degrees():
        answer.setdefault("notes", []).append("The group moves degrees, so each degree stands for its orbit.")
    return Table(command, answer)


def _options(
    problem: Problem, group_name: str | None, lie: bool | str, decompose: bool, exact: bool, threads: int | None
) -> list[str]:
    if not decompose and (lie or group_name is not None):
        raise Error("shape", "`group_name` and `lie` ask for a decomposition, and decompose=False for none")
    options = {
        "--decompose": decompose and bool(problem.elements),
        f"--group={group_name}": group_name is not None,
        f"--lie={lie}" if isinstance(lie, str) else "--lie": bool(lie),
        "--exact": exact,
    }
    return [option for option, is_set in options.items() if is_set] + _count("threads", threads, 1)


def _length(length: int | None) -> list[str]:
    return _count("length", length, 0)


def _count(name: str, value: int | None, least: int) -> list[str]:
    if value is not None and integer(value, f"`{name}`") < least:
        raise Error("shape", f"`{name}` must be at least {least}")
    return [] if value is None else [f"--{name}={value}"]


def _degrees(degrees: Any) -> list[str]:
    if degrees is None:
        return []
    if isinstance(degrees, range) and degrees.step == 1 and degrees:
        return [f"--degree={degrees[0]}..{degrees[-1]}"]
    is_one = is_integer(degrees) or (isinstance(degrees, tuple) and all(map(is_integer, degrees)))
    wanted = [degrees] if is_one else as_list(degrees, "`degrees`")
    if not wanted:
        raise Error("missing", "`degrees` is empty")
    return [f"--degree={','.join(map(str, degree_entries(degree)))}" for degree in wanted]
