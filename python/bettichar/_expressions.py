"""Translating a polynomial in the syntax of Python or Sage to that of Macaulay2.

The two agree on most text, but `x--y` opens a comment in Macaulay2, `x**2` is `2*x`, and `x^2^3` and `x/-2*3` are
grouped otherwise. So the text is parsed, and written again with parentheses wherever they matter.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from ._error import Error

# A name may have subscripts, as in `x_1`, `x[1, 2]`, `x_{1,2}` and `x_(1,2)`.
NAME = r"[^\W\d][\w']*(?:\[[^\[\]]*\]|(?<=_)\{[^{}]*\}|(?<=_)\([^()]*\))?"
_TOKEN = re.compile(rf"{NAME}|[0-9]+|\*\*|\S")
_END = ""


def translate(text: str, meaning: Callable[[str], str]) -> str:
    """The same polynomial for Macaulay2, with each name replaced by its meaning."""
    parser = _Parser(text, meaning)
    result = parser.sum()
    parser.expect(_END)
    return result


class _Parser:
    def __init__(self, text: str, meaning: Callable[[str], str]) -> None:
        self.text = text
        self.meaning = meaning
        # The next token is the last.
        self.tokens: list[str] = [_END, *reversed(_TOKEN.findall(text))]

    def sum(self) -> str:
        parts = [self.product()]
        while self.tokens[-1] in ("+", "-"):
            parts += self.tokens.pop(), self.product()
        return "".join(parts)

    def product(self) -> str:
        parts = [self.factor()]
        while self.tokens[-1] in ("*", "/"):
            parts += self.tokens.pop(), self.factor()
        return "".join(parts)

    def factor(self) -> str:
        if self.tokens[-1] in ("+", "-"):
            return self.factor() if self.tokens.pop() == "+" else f"(-{self.factor()})"
        base = self.atom()
        if self.tokens[-1] not in ("^", "**"):
            return base
        self.tokens.pop()
        exponent = self.factor()
        return f"{base}^{exponent}" if exponent.isdigit() else f"{base}^({exponent})"

    def atom(self) -> str:
        token = self.tokens.pop()
        if token == "(":
            inside = self.sum()
            self.expect(")")
            return f"({inside})"
        if token.isascii() and token.isdigit():
            return token
        if token[:1].isalpha() or token[:1] == "_":
            return self.meaning(token)
        raise self.unexpected(token)

    def expect(self, wanted: str) -> None:
        token = self.tokens.pop()
        if token != wanted:
            raise self.unexpected(token)

    def unexpected(self, token: str) -> Error:
        if token == _END:
            cause = "it ends too soon"
        elif token == ".":
            cause = "coefficients must be exact, so write a fraction for a decimal"
        elif token[0].isalnum() or token == "(":
            cause = f"an operator such as * is missing before {token}"
        else:
            cause = f"{token} is out of place"
        shown = self.text if len(self.text) <= 80 else self.text[:80] + "..."
        return Error("syntax", f"{shown!r} is not a polynomial: {cause}")
