"""Runs a file under MIT Scheme."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

from lazy_racket import Outcome

ERROR_PROMPT = "error> "


def available() -> bool:
    return shutil.which("mit-scheme") is not None


def run(path: Path, seconds: float = 60) -> Outcome:
    """After an error MIT Scheme prints a line that starts with `;`, and ends at the end of its input."""
    command = ["mit-scheme", "--quiet", "--no-init-file", "--load", path.name, "--eval", "(exit)"]
    output = subprocess.run(
        command, cwd=path.parent, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=seconds
    ).stdout
    if ERROR_PROMPT not in output:
        return Outcome(output)
    printed, _, message = output.partition(";")
    return Outcome(printed, message)
