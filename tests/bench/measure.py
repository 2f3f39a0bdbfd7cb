"""Runs a program with a time-out, and measures its time and peak memory."""

import os
import re
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from support import TARGET

# For everything but the peers' jobs: only a hang runs it out.
LONG_TIMEOUT = 300


class Failure(Exception):
    """A program failed, or two results disagree."""


class TimedOut(Failure):
    pass


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str

    @property
    def printed_times(self) -> list[float]:
        """In seconds, each `time: 1.234 ms` that was printed."""
        return [float(ms) / 1000 for ms in re.findall(r"^time: ([\d.]+) ms$", self.output, re.MULTILINE)]

    @property
    def printed_values(self) -> list[str]:
        return [line for line in self.output.splitlines() if line and not line.startswith("time: ")]

    def operation_alone(self) -> "Run":
        return replace(self, seconds=self.printed_times[0])


@dataclass
class Bench:
    binary: Path
    folder: Path
    peers: list[str]
    seed: int
    scale: int
    repeats: int
    timeout: float
    plot: Path | None

    def measure(self, command: Sequence[str | Path], timeout: float = LONG_TIMEOUT) -> Run:
        # A process inherits its parent's peak, so a small program stands between Python and what is measured.
        peak = self.folder / "peak"
        started = time.perf_counter()
        with subprocess.Popen(
            ["time", "--format=%M", f"--output={peak}", *command],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        ) as process:
            try:
                output, errors = process.communicate(timeout=timeout)
            except subprocess.TimeoutExpired:
                raise TimedOut(f"{command} took over {timeout} s") from None
            finally:
                if process.returncode is None:
                    os.killpg(process.pid, signal.SIGKILL)
        if process.returncode != 0:
            raise Failure(f"{command} failed:\n{errors[-2000:]}")
        return Run(time.perf_counter() - started, int(peak.read_text()) * 1024 / 1e6, output)

    def script(self, source: str) -> Run:
        """Runs source in the notebook language, in a fresh process."""
        path = self.folder / "script.automata"
        path.write_text(source, encoding="utf-8")
        return self.measure([self.binary, "run", path])

    def peer(self, name: str, *arguments: str | Path, timeout: float = LONG_TIMEOUT) -> Run:
        return self.measure([sys.executable, "-m", f"bench.peers.{name}", *arguments], timeout)

    def median(self, run: Callable[[], Run]) -> Run:
        runs = [run() for _ in range(self.repeats)]
        return replace(runs[0], seconds=statistics.median(one.seconds for one in runs))

    def workloads(self, scale: int) -> Path:
        """The folder of the jobs at this scale. It is kept, since the large ones take a minute to write."""
        folder = TARGET.resolve() / "bench" / f"scale-{scale}-seed-{self.seed}"
        if not (folder / "jobs.json").exists():
            self.measure([sys.executable, "-m", "bench.workloads", folder, f"--scale={scale}", f"--seed={self.seed}"])
        return folder
