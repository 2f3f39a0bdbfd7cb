"""The lectures, through the kernel and the exporter."""

import shutil
import statistics
import time
from pathlib import Path

import nbformat
from support import ROOT
from support.kernel import Kernel

from bench.kernel import register
from bench.measure import Bench, Failure
from bench.report import Table, figure


def cell_times(notebook: Path) -> list[float]:
    """In a fresh kernel, from each request to the end of its output."""
    times = []
    with Kernel(notebook.parent) as running:
        running.execute("1")
        for cell in nbformat.read(notebook, 4).cells:
            if cell.cell_type == "code":
                started = time.perf_counter()
                answer = running.execute(cell.source, stop_on_error=False)
                times.append(time.perf_counter() - started)
                if answer.status != "ok" and not any(output.output_type == "error" for output in cell.outputs):
                    raise Failure(f"code cell {len(times)} of {notebook.name} failed: {answer.reply}")
    return times


def lecture(bench: Bench, notebook: Path) -> list[str]:
    runs = [cell_times(notebook) for _ in range(bench.repeats)]
    cells = [statistics.median(times) for times in zip(*runs, strict=True)]
    export = bench.median(lambda: bench.measure([bench.binary, "export", notebook, "-o", "export.pdf"]))
    times = [figure(1000 * seconds) for seconds in (statistics.median(cells), max(cells), export.seconds)]
    return [notebook.stem, str(len(cells)), times[0], times[1], str(cells.index(max(cells)) + 1), times[2]]


def worksheet(bench: Bench, notebook: Path) -> list[str]:
    command: list[str | Path] = [bench.binary, "export", "--allow-errors", notebook, "-o", "export.pdf"]
    return [notebook.stem, "", "", "", "", figure(1000 * bench.median(lambda: bench.measure(command)).seconds)]


def lectures(bench: Bench) -> list[Table]:
    register(bench)
    # A copy, since notebooks may save files.
    folder = shutil.copytree(ROOT / "notebooks", bench.folder / "notebooks", ignore=shutil.ignore_patterns(".*"))
    numbered = sorted(folder.glob("[0-9]*.ipynb"))
    rows = [lecture(bench, notebook) for notebook in numbered]
    rows += [worksheet(bench, notebook) for notebook in sorted(folder.rglob("*.ipynb")) if notebook not in numbered]
    header = ["Notebook", "Code cells", "Median cell (ms)", "Slowest cell (ms)", "Which", "Export to PDF (ms)"]
    return [Table("lectures", header, rows)]
