"""What the end-to-end tests share."""

import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))

# Long enough that only a hang, and never a busy machine, runs it out.
PATIENCE = 60

PIPELINE = "N = thompson(/(a|b)*abb/)\nD = determinize(N)\nM = minimize(D)\nto_regex(M)"
# Works for seconds, and then stops at the limit on states.
BLOW_UP = "determinize(/(a|b)*a(a|b)^{40}/);"


@dataclass
class Cli:
    binary: Path
    folder: Path

    def __call__(self, *arguments: str | Path, status: int = 0, **options: Any) -> subprocess.CompletedProcess[str]:
        """Runs the binary, and fails the test unless it exits with `status`."""
        return run(self.binary, *arguments, status=status, **{"cwd": self.folder, "timeout": PATIENCE, **options})


def run(*command: str | Path, status: int = 0, **options: Any) -> subprocess.CompletedProcess[str]:
    """Runs any program, and fails the test unless it exits with `status`."""
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    assert result.returncode == status, f"exit status {result.returncode}\n{result.stdout[-2000:]}\n{result.stderr}"
    return result


def write_notebook(path: Path, *cells: str | nbformat.NotebookNode) -> Path:
    """Strings become code cells."""
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells],
        metadata={"kernelspec": {"display_name": "Automata", "language": "automata", "name": "automata"}},
    )
    nbformat.write(notebook, path)
    return path


def wait_until(condition: Callable[[], object], what: str, patience: float = PATIENCE) -> None:
    deadline = time.monotonic() + patience
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
