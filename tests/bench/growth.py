"""How time and memory grow with the size of the jobs, and some single large cases."""

import json
import math

from bench.jobs import Job, jobs_in, ours
from bench.measure import Bench, Run
from bench.report import Table, figure


def problem_size(job: Job, run: Run) -> int:
    """The inputs' edges and accepting states, and the cells of the result's table."""
    lines = sum(path.read_bytes().count(b"\n") for path in job.files(".att"))
    if job.is_question:
        return lines
    with job.inputs[0].open() as file:
        start = file.read(1000)
    alphabet, _ = json.JSONDecoder().raw_decode(start, start.index("["))
    return lines + int(run.printed_values[0]) * len(alphabet)


def row(bench: Bench, small_job: Job, large_job: Job) -> list[str]:
    small, large = ours(bench, small_job), ours(bench, large_job)
    m, n = problem_size(small_job, small), problem_size(large_job, large)
    ratios = [n * math.log(n) / (m * math.log(m)), large.seconds / small.seconds, large.megabytes / small.megabytes]
    return [small_job.name, figure(1000 * large.seconds), figure(large.megabytes), *(f"{r:.1f}×" for r in ratios)]


def run(bench: Bench) -> list[Table]:
    small, large = bench.workloads(1), bench.workloads(bench.scale)
    rows = [row(bench, *pair) for pair in zip(jobs_in(small), jobs_in(large), strict=True)]
    header = ["Job", "Time (ms)", "Memory (MB)", "n log n grew", "Time grew", "Memory grew"]
    file = small / "random.json"
    cases = {
        "Determinising to 2²⁰ states": "determinize(/(a|b)*a(a|b)^{19}/)",
        f"Loading {file.stat().st_size / 1e6:.0f} MB of JSON": f"load({json.dumps(str(file))})",
    }

    def case(what: str, expression: str) -> list[str]:
        found = bench.median(lambda: bench.script(f"x = time({expression});").operation_alone())
        return [what, figure(1000 * found.seconds), figure(found.megabytes)]

    singles = [case(*item) for item in cases.items()]
    return [Table("growth", header, rows), Table("large", ["Case", "Time (ms)", "Memory (MB)"], singles)]
