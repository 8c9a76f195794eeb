"""Evaluating a polynomial that the program wrote, in any ring."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any


def evaluate(text: str, variable: Callable[[str], Any], number: Callable[[int], Any]) -> Any:
    """Python's own parser would overflow its stack on the thousands of terms that a numerator may have."""
    tokens = ["", *reversed(re.findall(r"\w+|\S", text))]

    def sum_() -> Any:
        total = number(0) if tokens[-1] == "-" else product()
        while tokens[-1] in ("+", "-"):
            total = total + product() if tokens.pop() == "+" else total - product()
        return total

    def product() -> Any:
        total = power()
        while tokens[-1] in ("*", "/"):
            total = total * power() if tokens.pop() == "*" else total / power()
        return total

    def power() -> Any:
        base = atom()
        if tokens[-1] != "^":
            return base
        tokens.pop()
        return base ** int(atom())

    def atom() -> Any:
        token = tokens.pop()
        if token == "-":
            return -atom()
        if token == "(":
            inside = sum_()
            tokens.pop()
            return inside
        return number(int(token)) if token.isdigit() else variable(token)

    return sum_()
