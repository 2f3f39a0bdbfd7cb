"""Times one operation of automata-lib, and prints its result's size: automata_lib.py OPERATION FILE.json..."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from automata.base import config
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

OPERATIONS: dict[str, Callable[..., Any]] = {
    "determinize": lambda nfa: DFA.from_nfa(nfa, minify=False),
    "minimize": lambda dfa: dfa.minify(),
    "intersect": lambda left, right: left.intersection(right, minify=False),
    "equivalent": lambda left, right: left == right,
}


def read(path: str) -> DFA | NFA:
    document = json.loads(Path(path).read_text())
    is_dfa = document["kind"] == "dfa"
    transitions: dict[str, dict[str, Any]] = {state: {} for state in document["states"]}
    for source, symbol, target in document["transitions"]:
        if is_dfa:
            transitions[source][symbol] = target
        else:
            transitions[source].setdefault(symbol, set()).add(target)
    parts: dict[str, Any] = {
        "states": set(document["states"]),
        "input_symbols": set(document["alphabet"]),
        "transitions": transitions,
        "initial_state": document["start"][0],
        "final_states": set(document["accept"]),
    }
    is_partial = len(document["transitions"]) < len(transitions) * len(document["alphabet"])
    return DFA(**parts, allow_partial=is_partial) if is_dfa else NFA(**parts)


def main() -> None:
    # Its manual's two settings for speed.
    config.should_validate_automata = False
    config.allow_mutable_automata = True
    operation, *files = sys.argv[1:]
    automata = [read(path) for path in files]
    started = time.perf_counter()
    result = OPERATIONS[operation](*automata)
    print(f"time: {1000 * (time.perf_counter() - started):.3f} ms")
    print(str(result).lower() if isinstance(result, bool) else len(result.states))


if __name__ == "__main__":
    main()
