"""Reads DFAs in our JSON format, and prints the width that each heuristic of FAdo gives for each."""

import json
import sys
from pathlib import Path

from FAdo import conversions, fa

HEURISTICS = [
    conversions.FA2regexpSE,
    conversions.FA2regexpCG,
    conversions.FA2regexpCG_nn,
    conversions.FA2regexpDynamicCycleHeuristic,
    conversions.FA2regexpStaticCycleHeuristic,
]


def read(path: Path) -> fa.DFA:
    document = json.loads(path.read_text())
    dfa = fa.DFA()
    number = {name: dfa.addState(name) for name in document["states"]}
    dfa.setInitial(number[document["start"][0]])
    dfa.setFinal([number[name] for name in document["accept"]])
    for source, symbol, target in document["transitions"]:
        dfa.addTransition(number[source], symbol, number[target])
    return dfa


def widths(path: Path) -> dict[str, int]:
    """Leaves out a heuristic that fails on this DFA."""
    found = {}
    for heuristic in HEURISTICS:
        try:
            found[heuristic.__name__] = heuristic(read(path)).alphabeticLength()
        except (KeyError, IndexError, AttributeError, TypeError, ValueError):
            continue
    return found


if __name__ == "__main__":
    print(json.dumps([widths(Path(name)) for name in sys.argv[1:]]))
