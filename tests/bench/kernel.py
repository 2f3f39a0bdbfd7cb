"""The kernel's start, answers, memory and interrupts, beside ipykernel's."""

import contextlib
import os
import statistics
import time
from collections.abc import Callable
from pathlib import Path

import nbformat
import zmq
from support import PIPELINE, ROOT
from support.kernel import Kernel
from support.long_work import LONG_WORK, begin

from bench.measure import Bench
from bench.report import Table, figure

MEGABYTE = 1e6
CLASS_SIZE = 100


def milliseconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return (time.perf_counter() - started) * 1000


def start_time(folder: Path, name: str, retry_ms: int) -> float:
    """From launch to the first reply. A client that finds the port closed tries again after `retry_ms`."""
    with zmq.Context() as context, contextlib.ExitStack() as stack:
        context.setsockopt(zmq.RECONNECT_IVL, retry_ms)

        def start() -> None:
            kernel = stack.enter_context(Kernel(folder, name, client_context=context))
            kernel.reply(kernel.send("kernel_info_request"))

        return milliseconds(start)


def bare_answer_time(kernel: Kernel) -> float:
    """From request to `idle` on the bare sockets, which leaves out the client's own signing and parsing."""
    session, shell, iopub = (
        kernel.channels.session,
        kernel.channels.shell_channel.socket,
        kernel.channels.iopub_channel.socket,
    )
    assert shell is not None and iopub is not None
    request = session.serialize(session.msg("execute_request", {"code": "print(1)", "silent": False}))

    def ask() -> None:
        shell.send_multipart(request)
        while b'"idle"' not in iopub.recv_multipart()[-1]:
            pass
        shell.recv_multipart()

    return milliseconds(ask)


def basics(folder: Path, name: str) -> dict[str, float]:
    with Kernel(folder, name) as kernel:
        kernel.channels.wait_for_ready()
        idle = kernel.process.memory_info().rss / MEGABYTE
        answers = [milliseconds(lambda: kernel.execute("print(1)")) for _ in range(300)]
        bare_answers = [bare_answer_time(kernel) for _ in range(300)]
    return {
        "Start, with the client retrying every 1 ms (ms)": statistics.median(
            start_time(folder, name, 1) for _ in range(15)
        ),
        "Start, with Jupyter's retry of 100 ms (ms)": statistics.median(
            start_time(folder, name, 100) for _ in range(15)
        ),
        "`print(1)`, on the bare sockets (ms)": statistics.median(bare_answers),
        "`print(1)`, through jupyter_client (ms)": statistics.median(answers),
        "Resident when idle (MB)": idle,
    }


def first_answer(folder: Path, code: str) -> float:
    """In a fresh kernel, so that no layout is cached."""
    with Kernel(folder) as kernel:
        kernel.execute("1")
        return milliseconds(lambda: kernel.execute(code))


def class_memory(folder: Path) -> Table:
    """PSS divides shared pages among the processes that share them, so it adds up to the true total."""
    lecture = max((ROOT / "notebooks").glob("0*.ipynb"), key=lambda path: path.stat().st_size)
    cells = [cell.source for cell in nbformat.read(lecture, 4).cells if cell.cell_type == "code"]
    with contextlib.ExitStack() as stack:
        kernels, rows = [], []
        for _ in range(CLASS_SIZE):
            kernels.append(stack.enter_context(Kernel(folder)))
            kernels[-1].execute("1")
        for moment, work in [("Idle", []), ("After the longest lecture", cells)]:
            for kernel in kernels:
                for cell in work:
                    kernel.execute(cell, stop_on_error=False)
            # A kernel gives its free memory back after a second's rest.
            time.sleep(2)
            memory = [kernel.process.memory_full_info() for kernel in kernels]
            share, resident = (statistics.mean(getattr(one, kind) for one in memory) for kind in ("pss", "rss"))
            rows.append([moment, figure(share / MEGABYTE), figure(resident / MEGABYTE)])
    return Table("class", [f"Each of {CLASS_SIZE} kernels", "Its share (PSS, MB)", "Resident (MB)"], rows)


def interrupt_time(folder: Path, work: str, after: float) -> float:
    with Kernel(folder) as kernel:
        request = begin(kernel, work)
        time.sleep(after)
        return milliseconds(lambda: (kernel.send("interrupt_request", "control"), kernel.reply(request)))


def register(bench: Bench) -> None:
    bench.measure([bench.binary, "install", "--prefix", bench.folder])
    os.environ["JUPYTER_PATH"] = str(bench.folder / "share" / "jupyter")


def run(bench: Bench) -> list[Table]:
    register(bench)
    ours, theirs = basics(bench.folder, "automata"), basics(bench.folder, "python3")
    rows = [[what, figure(ours[what]), figure(theirs[what]), f"{theirs[what] / ours[what]:.1f}×"] for what in ours]
    pipeline = statistics.median(first_answer(bench.folder, PIPELINE) for _ in range(bench.repeats))
    rows.append(["regex → NFA → DFA → minimal DFA → regex, with pictures (ms)", figure(pipeline), "", ""])
    return [Table("kernel", ["Measure", "automata", "ipykernel", "Ratio"], rows), class_memory(bench.folder)]


def interrupts(bench: Bench) -> list[Table]:
    register(bench)
    slowest = {work: max(interrupt_time(bench.folder, work, after) for after in (0.05, 0.2, 0.5)) for work in LONG_WORK}
    return [Table("interrupts", ["Interrupted", "Slowest of three (ms)"], [[w, figure(t)] for w, t in slowest.items()])]
