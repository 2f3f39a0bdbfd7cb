"""The plot of the jobs' times."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from bench.measure import Run

# Shapes as well as colours, for grey print.
STYLES = [("o", "#0072b2"), ("s", "#d55e00"), ("^", "#009e73"), ("D", "#777777")]


def draw(path: Path, tools: dict[str, dict[str, Run | None]]) -> None:
    """A row for each job, and on it a mark for each tool that finished."""
    jobs = list(next(iter(tools.values())))
    figure = Figure(figsize=(7.5, 3.8), layout="constrained")
    axes = figure.subplots()
    for (tool, runs), (marker, colour) in zip(tools.items(), STYLES, strict=False):
        points = [(1000 * run.seconds, jobs.index(job)) for job, run in runs.items() if run]
        times, rows = [time for time, _ in points], [row for _, row in points]
        axes.scatter(times, rows, label=tool, marker=marker, color=colour, s=48, zorder=2)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:,g}")
    axes.set_xlabel("milliseconds (log scale; further left is faster)")
    axes.set_yticks(range(len(jobs)), jobs)
    axes.invert_yaxis()
    axes.grid(color="#e4e4e4")
    axes.tick_params(which="both", length=0)
    axes.spines[:].set_visible(False)
    figure.legend(loc="outside upper center", ncols=len(tools), frameon=False)
    with rc_context({"svg.hashsalt": "automata"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
