"""The names of irreducibles, as keys."""

from __future__ import annotations

import re
from typing import Any

_PARTITIONS = re.compile(r"\[[\d,|]*\]")
# The letter x is between factors only beside a bracket or before the start of a name: `3x` and `1xa` are single names.
_TIMES = re.compile(r"(?<=[\])])x|x(?=[\[(\d]|phi_)")


def factors(name: str) -> list[str]:
    """The names of the factors of an irreducible of a product."""
    return _TIMES.split(name)


def irreducible(name: str) -> Any:
    """`[2,1]` is `(2, 1)`; both `[2|1]` and `[2]x[1]` are `((2,), (1,))`; and a name such as `3a` stays a string."""
    keys = tuple(map(_factor, factors(name)))
    return keys[0] if len(keys) == 1 else keys


def _factor(name: str) -> Any:
    if not _PARTITIONS.fullmatch(name):
        return name
    shapes = partitions(name)
    return shapes[0] if len(shapes) == 1 else tuple(shapes)


def are_partitions(name: str) -> bool:
    return all(map(_PARTITIONS.fullmatch, factors(name)))


def partitions(name: str) -> list[tuple[int, ...]]:
    """All the partitions in a name that has nothing else."""
    return [tuple(map(int, re.findall(r"\d+", shape))) for shape in re.split(r"[x|]", name)]
