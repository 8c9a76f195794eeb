"""Recognising the objects of SymPy and Sage without importing either."""

from __future__ import annotations

import operator
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._error import Error


def is_a(value: object, path: str) -> bool:
    """Whether the value is of the class with this full name. It cannot be, if the class's module is not loaded."""
    module, _, name = path.rpartition(".")
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_from_sage(value: object) -> bool:
    return is_a(value, "sage.structure.sage_object.SageObject")


def is_integer(value: object) -> bool:
    """Sage's rationals and residues have `__index__` too, but are scalars and not places."""
    if is_from_sage(value):
        return is_a(value, "sage.rings.integer.Integer")
    return hasattr(value, "__index__") and not isinstance(value, (bool, Iterable))


def integer(value: Any, what: str) -> int:
    if not is_integer(value):
        raise Error("syntax", f"{what} must be an integer, not {value!r}")
    return operator.index(value)


def is_list(value: object) -> bool:
    """Whether the value lists things in an order. Sage's polynomials can be iterated too, but over their terms."""
    if is_a(value, "sage.structure.element.Vector"):
        return True
    is_scalar = is_a(value, "sage.structure.element.RingElement") or is_a(value, "sympy.tensor.indexed.IndexedBase")
    return isinstance(value, Iterable) and not is_scalar and not isinstance(value, (str, bytes, Mapping, Set))


def as_list(value: Any, what: str) -> list[Any]:
    if is_a(value, "sympy.matrices.matrixbase.MatrixBase"):
        return list(value.flat())
    if not is_list(value):
        raise Error("syntax", f"{what} must be a list, not {value!r}")
    return list(value)
