"""The eight jobs, beside foma, OpenFst and automata-lib."""

import json
import shlex
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from bench import plot
from bench.measure import Bench, Failure, Run, TimedOut
from bench.report import Table, figure

# No one job may carry the mean.
LARGEST_COUNTED_RATIO = 100


@dataclass
class Job:
    name: str
    operation: str
    inputs: list[Path]

    def files(self, suffix: str) -> list[Path]:
        return [path.with_suffix(suffix) for path in self.inputs]

    def source(self) -> str:
        """Leaves the result in `x`."""
        names = ["A", "B"][: len(self.inputs)]
        loads = (f"{name} = load({json.dumps(str(path))});\n" for name, path in zip(names, self.inputs, strict=True))
        return f"{''.join(loads)}x = time({self.operation}({', '.join(names)}));\n"

    @property
    def is_question(self) -> bool:
        return self.operation == "equivalent"


@dataclass
class Expected:
    """Our result. For a question, both sizes are its answer."""

    size: str
    minimal_size: str
    saved: Path


def jobs_in(folder: Path) -> list[Job]:
    index = json.loads((folder / "jobs.json").read_text())
    return [Job(job["job"], job["operation"], [folder / f"{name}.json" for name in job["inputs"]]) for job in index]


def ours(bench: Bench, job: Job) -> Run:
    source = job.source() + ("print(x)" if job.is_question else "print(size(x))")
    return bench.median(lambda: bench.script(source).operation_alone())


def our_result(bench: Bench, job: Job) -> Expected:
    sizes = 'print(size(x)); print(size(minimize(x, dead = false))); save(x, "ours.json");'
    values = bench.script(job.source() + ("print(x); print(x)" if job.is_question else sizes)).printed_values
    return Expected(values[0], values[1], bench.folder / "ours.json")


def agree(job: Job, peer: str, what: str, theirs: str, expected: str) -> None:
    if theirs != expected:
        raise Failure(f"{job.name}: {what} is {theirs} by {peer}, and {expected} by us")


def foma(bench: Bench, job: Job, expected: Expected) -> Run:
    def once(*flags: str) -> Run:
        return bench.peer("foma", job.operation, *job.files(".att"), *flags, timeout=bench.timeout).operation_alone()

    agree(job, "foma", "the minimal size", once("--size").printed_values[0], expected.minimal_size)
    return bench.median(once)


def automata_lib(bench: Bench, job: Job, expected: Expected) -> Run:
    run = bench.peer("automata_lib", job.operation, *job.inputs, timeout=bench.timeout).operation_alone()
    agree(job, "automata-lib", "the size", run.printed_values[0], expected.size)
    return run


# Status 2 from fstequivalent means "no".
SAME = "if fstequivalent {} {}; then echo true; else [ $? = 2 ] && echo false; fi"
OPENFST = {
    "determinize": "fstrmepsilon 0.fst | fstdeterminize > result.fst",
    "minimize": "fstminimize 0.fst result.fst",
    "intersect": "fstintersect 0.fst 1.fst result.fst",
    "equivalent": "fstdeterminize 0.fst 2.fst && fstdeterminize 1.fst 3.fst && " + SAME.format("2.fst", "3.fst"),
}


def openfst(bench: Bench, job: Job, expected: Expected) -> Run:
    """Its tools are timed whole, with their reading and writing. It also judges the language of our result."""

    def compile_to(name: str, text: Path) -> None:
        command = f"fstcompile --acceptor --isymbols=symbols {shlex.quote(str(text))} | fstarcsort > {name}"
        bench.measure(["bash", "-o", "pipefail", "-c", command])

    alphabet = json.loads(job.inputs[0].read_text())["alphabet"]
    (bench.folder / "symbols").write_text("".join(f"{name} {i}\n" for i, name in enumerate(["<eps>", *alphabet])))
    for i, text in enumerate(job.files(".att")):
        compile_to(f"{i}.fst", text)
    run = bench.measure(["bash", "-o", "pipefail", "-c", OPENFST[job.operation]], bench.timeout)
    if job.is_question:
        agree(job, "OpenFst", "the answer", run.printed_values[0], expected.size)
        return run
    result = json.loads(expected.saved.read_text())
    # The first line's source is the start.
    edges = sorted(result["transitions"], key=lambda edge: edge[0] != result["start"][0])
    number = {name: str(i) for i, name in enumerate(result["states"])}
    lines = [f"{number[p]} {number[q]} {symbol}" for p, symbol, q in edges] + [number[q] for q in result["accept"]]
    (bench.folder / "ours.att").write_text("\n".join(lines) + "\n")
    compile_to("ours.fst", bench.folder / "ours.att")
    check = "fstconnect ours.fst 2.fst && fstconnect result.fst 3.fst && " + SAME.format("2.fst", "3.fst")
    agree(job, "OpenFst", '"the languages are equal"', bench.measure(["bash", "-c", check]).printed_values[0], "true")
    return run


PEERS: dict[str, Callable[[Bench, Job, Expected], Run]] = {
    "foma": foma,
    "OpenFst": openfst,
    "automata-lib": automata_lib,
}


def unless_timed_out(run: Callable[[], Run]) -> Run | None:
    try:
        return run()
    except TimedOut:
        return None


def run(bench: Bench) -> list[Table]:
    own: dict[str, Run] = {}
    peers: dict[str, dict[str, Run | None]] = {peer: {} for peer in bench.peers}
    for job in jobs_in(bench.workloads(1)):
        expected = our_result(bench, job)
        own[job.name] = ours(bench, job)
        for peer, runs in peers.items():
            runs[job.name] = unless_timed_out(partial(PEERS[peer], bench, job, expected))

    times = [[name, figure(1000 * mine.seconds)] for name, mine in own.items()]
    memory = [[name, figure(mine.megabytes)] for name, mine in own.items()]
    means = [f"Geometric mean, no job above {LARGEST_COUNTED_RATIO}×", ""]
    for runs in peers.values():
        ratios = []
        for time_row, memory_row, (name, theirs) in zip(times, memory, runs.items(), strict=True):
            if theirs:
                ratios.append(theirs.seconds / own[name].seconds)
            time_row += [figure(1000 * theirs.seconds), f"{figure(ratios[-1])}×"] if theirs else ["timed out", ""]
            memory_row.append(figure(theirs.megabytes) if theirs else "")
        counted = [min(ratio, LARGEST_COUNTED_RATIO) for ratio in ratios]
        means += ["", f"{figure(statistics.geometric_mean(counted))}×" if counted else ""]
    if bench.plot:
        plot.draw(bench.plot, {"automata": dict(own), **peers})
    header = ["Job", "automata (ms)", *(title for peer in peers for title in (f"{peer} (ms)", "Ratio"))]
    memory_header = ["Job", *(f"{tool} (MB)" for tool in ["automata", *peers])]
    return [Table("jobs", header, [*times, means]), Table("memory", memory_header, memory)]
