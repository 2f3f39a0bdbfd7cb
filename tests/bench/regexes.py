"""The widths of the regexes for random minimal DFAs, beside the least that FAdo's heuristics find."""

import json
import random
import statistics

from bench.measure import Bench, Failure
from bench.report import Table, figure
from bench.workloads import Automaton, random_dfa, write

SIZES = [4, 6, 8, 10]
DFAS_OF_EACH_SIZE = 100


def is_minimal(dfa: Automaton) -> bool:
    states = range(dfa.size)
    targets = [[target for source, _, target in dfa.edges if source == state] for state in states]
    reached, blocks = {0}, [int(state in dfa.accept) for state in states]
    for _ in states:
        reached |= {target for state in reached for target in targets[state]}
        signatures = [[blocks[other] for other in [state, *targets[state]]] for state in states]
        blocks = [signatures.index(signature) for signature in signatures]
    return len(reached) == len(set(blocks)) == dfa.size


def compare(bench: Bench, size: int, rng: random.Random) -> list[tuple[int, int, float]]:
    """For each DFA: our width, FAdo's, and our seconds."""
    names: list[str] = []
    while len(names) < DFAS_OF_EACH_SIZE:
        if is_minimal(dfa := random_dfa(size, rng)):
            write(bench.folder, f"dfa{len(names)}", dfa)
            names.append(f"dfa{len(names)}.json")
    steps = 'M = load("{}"); r = time(to_regex(M)); assert r == M; print(width(r))\n'
    run = bench.script("".join(map(steps.format, names)))
    theirs = json.loads(bench.peer("fado_widths", *names).output)
    if not all(theirs):
        raise Failure("every heuristic of FAdo's failed on some DFA")
    best = [min(widths.values()) for widths in theirs]
    return list(zip(map(int, run.printed_values), best, run.printed_times, strict=True))


def row(label: str, results: list[tuple[int, int, float]]) -> list[str]:
    ours, theirs, seconds = zip(*results, strict=True)
    mean, their_mean = statistics.geometric_mean(ours), statistics.geometric_mean(theirs)
    wider = sum(own > other for own, other, _ in results)
    times = [figure(1000 * statistics.median(seconds)), figure(1000 * max(seconds))]
    return [label, figure(mean), figure(their_mean), f"{mean / their_mean:.2f}", f"{wider} of {len(results)}", *times]


def run(bench: Bench) -> list[Table]:
    rng = random.Random(bench.seed)
    results = {size: compare(bench, size, rng) for size in SIZES}
    rows = [row(str(size), found) for size, found in results.items()]
    rows.append(row("All", [result for found in results.values() for result in found]))
    header = ["States", "Our width", "FAdo's best", "Ratio", "Ours is wider", "Median (ms)", "Slowest (ms)"]
    return [Table("regexes", header, rows)]
