"""The names of irreducibles, as keys."""

from __future__ import annotations

import re
from typing import Any

_PARTITIONS = re.compile(r"\[[\d,|]*\]")


def irreducible(name: str) -> Any:
    """`[2,1]` is `(2, 1)`; both `[2|1]` and `[2]x[1]` are `((2,), (1,))`; and a name such as `3a` stays a string."""
    factors = tuple(map(_factor, name.split("x")))
    return factors[0] if len(factors) == 1 else factors


def _factor(name: str) -> Any:
    if not _PARTITIONS.fullmatch(name):
        return name
    shapes = partitions(name)
    return shapes[0] if len(shapes) == 1 else tuple(shapes)


def are_partitions(name: str) -> bool:
    return all(map(_PARTITIONS.fullmatch, name.split("x")))


def partitions(name: str) -> list[tuple[int, ...]]:
    """All the partitions in a name that has nothing else."""
    return [tuple(map(int, re.findall(r"\d+", shape))) for shape in re.split(r"[x|]", name)]
