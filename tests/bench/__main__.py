"""Measures the kernel beside its peers, checks that their results agree, and prints Markdown tables."""

import argparse
import os
import platform
import sys
import tempfile
from pathlib import Path

from support import ROOT

from bench import grading, growth, jobs, kernel, notebooks, regexes
from bench.measure import Bench, Failure
from bench.report import Table

SECTIONS = {
    "jobs": jobs.run,
    "growth": growth.run,
    "regexes": regexes.run,
    "kernel": kernel.run,
    "interrupts": kernel.interrupts,
    "lectures": notebooks.lectures,
    "grading": grading.run,
}


def machine() -> Table:
    details = dict(line.split(":", 1) for line in Path("/proc/cpuinfo").read_text().splitlines() if ":" in line)
    processor = next((value.strip() for key, value in details.items() if key.startswith("model name")), "unknown")
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    system = f"{platform.freedesktop_os_release()['PRETTY_NAME']}, Python {platform.python_version()}"
    row = [processor, str(os.cpu_count()), f"{memory:.0f} GB", system, f"{os.getloadavg()[0]:.1f}"]
    return Table("machine", ["Processor", "Cores", "Memory", "System", "Load at the start"], [row])


def main() -> None:
    parser = argparse.ArgumentParser(prog="tests/benchmark", description=__doc__)
    parser.add_argument("--sections", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    parser.add_argument("--peers", nargs="*", choices=jobs.PEERS, default=list(jobs.PEERS), help="for the jobs")
    parser.add_argument("--seed", type=int, default=1, help="other instances of the same families")
    parser.add_argument("--scale", type=int, default=10, help="how much larger the jobs are for growth")
    parser.add_argument("--repeats", type=int, default=5, help="runs of which a time is the median")
    parser.add_argument("--timeout", type=float, default=15, help="seconds for each run of a peer")
    parser.add_argument("--write", action="store_true", help="update docs/performance.md and its plot")
    options = parser.parse_args()
    page = ROOT / "docs" / "performance.md" if options.write else None

    def publish(table: Table) -> None:
        print(f"\n## {table.name}\n\n{table.markdown()}", flush=True)
        if page:
            table.write_into(page)

    publish(machine())
    failed = False
    for section in options.sections:
        with tempfile.TemporaryDirectory() as scratch:
            bench = Bench(
                binary=Path(os.environ["AUTOMATA_BIN"]),
                folder=Path(scratch),
                peers=options.peers,
                seed=options.seed,
                scale=options.scale,
                repeats=options.repeats,
                timeout=options.timeout,
                plot=page.with_suffix(".svg") if page else None,
            )
            try:
                for table in SECTIONS[section](bench):
                    publish(table)
            except Failure as failure:
                print(f"error in {section}: {failure}", file=sys.stderr)
                failed = True
    sys.exit(failed)


main()
