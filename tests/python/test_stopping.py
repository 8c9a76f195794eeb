"""The program ends when its caller no longer waits."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import time
import unittest
from collections.abc import Callable
from pathlib import Path

# Forty random quadrics in thirty variables, whose table is far out of reach.
ENDLESS = """
import random, signal, bettichar
signal.signal(signal.SIGINT, signal.default_int_handler)
random.seed(1)
names = [f"x{k}" for k in range(30)]
quadrics = ["+".join(f"{random.randrange(99)}*{u}*{v}" for u in names for v in names) for _ in range(40)]
try:
    bettichar.betti(quadrics, names, field=101, threads=1)
except KeyboardInterrupt:
    print(bettichar.betti(["x"], "x")[1, 1], flush=True)
    input()
"""


def parent_of(process: int) -> int | None:
    """The parent of a run of the program that has not ended."""
    try:
        name, _, rest = Path(f"/proc/{process}/stat").read_text().rpartition(") ")
    except OSError:
        return None
    state, parent = rest.split()[:2]
    return int(parent) if name.endswith("(bettichar") and state != "Z" else None


def eventually(find: Callable[[], object]) -> bool:
    deadline = time.monotonic() + 60
    while not find():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


@unittest.skipUnless(sys.platform == "linux", "processes are found in /proc")
class Stopping(unittest.TestCase):
    def setUp(self) -> None:
        self.caller = subprocess.Popen([sys.executable, "-c", ENDLESS], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.addCleanup(self.caller.communicate)
        self.addCleanup(self.caller.kill)
        self.assertTrue(eventually(self.children))
        (self.program,) = self.children()
        self.addCleanup(lambda: parent_of(self.program) and os.kill(self.program, signal.SIGKILL))
        # By now the caller is reading.
        time.sleep(0.5)
        self.assertEqual(self.children(), [self.program])

    def children(self) -> list[int]:
        processes = (int(name) for name in os.listdir("/proc") if name.isdigit())
        return [process for process in processes if parent_of(process) == self.caller.pid]

    def test_an_interrupt_ends_the_program_and_the_session_goes_on(self) -> None:
        # As in Jupyter, only Python gets the signal.
        self.caller.send_signal(signal.SIGINT)
        self.assertEqual(self.caller.stdout.readline(), b"1\n")
        self.assertIsNone(parent_of(self.program))

    def test_the_program_ends_when_python_is_killed(self) -> None:
        self.caller.kill()
        self.assertTrue(eventually(lambda: parent_of(self.program) is None))
