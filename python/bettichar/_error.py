"""The one exception of the module."""

from __future__ import annotations


class Error(Exception):
    """A refusal. `kind` is one of the command line's, such as `not-stable`, and `message` says what is wrong."""

    def __init__(self, kind: str, message: str) -> None:
        super().__init__(kind, message)
        self.kind = kind
        self.message = message

    def __str__(self) -> str:
        return self.message
