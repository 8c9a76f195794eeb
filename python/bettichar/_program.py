"""Finding and running the program."""

from __future__ import annotations

import functools
import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from typing import IO, Any

from ._error import Error

_KEYWORDS: dict[str, str | Callable[[re.Match[str]], str]] = {
    r"--degree (\d+)\.\.(\d+)": lambda found: f"degrees=range({found[1]}, {int(found[2]) + 1})",
    r"--length (\d+)": r"length=\1",
    r"--group ([A-Z][\w(),]*[\w)])": r"group_name='\1'",
    r"--lie=(\w+)": r"lie='\1'",
    r"without `?--decompose`?": "with decompose=False",
    r"--degree\b": "`degrees`",
    r"--group\b": "`group_name`",
    r"--(length|lie|exact|threads|decompose)\b": r"`\1`",
}


@functools.cache
def _program() -> str:
    """The program of this wheel, even if its environment is not on the PATH; for a bare module, the PATH's."""
    site = Path(__file__).parent.parent
    for wheel in metadata.distributions(name="bettichar", path=[str(site)]):
        for file in wheel.files or []:
            if file.name in ("bettichar", "bettichar.exe"):
                # `pip install --target` moves the program after it has recorded its place.
                for path in (site / file.parent.name / file.name, site / file):
                    if path.is_file():
                        return str(path)
    found = shutil.which("bettichar")
    if found is None:
        raise Error("io", "the program bettichar is neither beside this module nor on the PATH")
    return found


def run(arguments: list[str], problem: str) -> dict[str, Any]:
    """The program's answer. An exception in the meantime, such as Ctrl-C, ends the program."""
    # With this variable the program keeps writing spaces, and so stops by itself if Python is killed.
    environment = {**os.environ, "BETTICHAR_SESSION": "1"}
    command = [_program(), *arguments, "--format=json", "--quiet", "-"]
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as errors:
        source.write(problem.encode())
        source.seek(0)
        try:
            child = subprocess.Popen(command, 0, stdin=source, stdout=subprocess.PIPE, stderr=errors, env=environment)
        except OSError as cause:
            raise Error("io", f"{command[0]} cannot be started: {cause.strerror}") from None
        with child:
            try:
                assert child.stdout is not None
                output = _after_spaces(child.stdout)
            except BaseException:
                child.kill()
                child.wait()
                raise
        errors.seek(0)
        said = errors.read().decode(errors="replace")
    try:
        answer: dict[str, Any] = json.loads(output)
    except ValueError:
        raise _failure(child.returncode, said) from None
    if "error" in answer:
        raise Error(answer["error"]["kind"], _for_python(answer["error"]["message"]))
    return answer


def _after_spaces(output: IO[bytes]) -> bytes:
    """The spaces of a long run are dropped as they come, since they amount to 100 MB an hour."""
    while chunk := output.read(1 << 16):
        if not chunk.isspace():
            return chunk + output.read()
    return b""


def _failure(status: int, said: str) -> Error:
    if status == 2:
        return Error("syntax", _for_python(said.removeprefix("error: ").split("\n\n")[0]))
    if status < 0:
        return Error("limit", f"the program was ended by signal {-status}, perhaps for lack of memory\n{said}".strip())
    return Error("io", f"the program gave no answer\n{said}".strip())


def _for_python(message: str) -> str:
    """The message without its excerpt of an input that the caller never saw, and with keywords for options."""
    lines = [line for line in message.splitlines() if not re.match(r"\s*(\d*\s*\||-->|\.\.\.$)", line)]
    message = "\n".join(line.strip().removeprefix("= ") for line in lines)
    for option, keyword in _KEYWORDS.items():
        message = re.sub(option, keyword, message)
    return message
