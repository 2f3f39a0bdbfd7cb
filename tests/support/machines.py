"""Random automata, and their passage between automata-lib and our JSON."""

import json
from pathlib import Path
from random import Random
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA


def random_nfa(random: Random, alphabet: str = "ab") -> NFA:
    states = [f"q{number}" for number in range(random.randint(2, 6))]
    transitions: dict[Any, dict[str, set[str]]] = {state: {} for state in states}
    for _ in range(random.randint(2 * len(states), 3 * len(states))):
        symbol = random.choice(["", *alphabet, *alphabet])
        transitions[random.choice(states)].setdefault(symbol, set()).add(random.choice(states))
    accepting = set(random.sample(states, random.randint(1, 2)))
    return NFA(
        states=set(states),
        input_symbols=set(alphabet),
        transitions=transitions,
        initial_state="q0",
        final_states=accepting,
    )


def random_dfa(random: Random, alphabet: str = "ab") -> DFA:
    """Half of them omit some edges."""
    states = [f"q{number}" for number in range(random.randint(1, 7))]
    density = random.choice([0.8, 1])
    return DFA(
        states=set(states),
        input_symbols=set(alphabet),
        transitions={p: {a: random.choice(states) for a in alphabet if random.random() < density} for p in states},
        initial_state="q0",
        final_states={state for state in states if random.random() < 0.4},
        allow_partial=True,
    )


def write_json(path: Path, machine: DFA | NFA) -> None:
    document = {
        "format": 1,
        "kind": "dfa" if isinstance(machine, DFA) else "nfa",
        "alphabet": sorted(machine.input_symbols),
        "states": sorted(machine.states),
        "start": [machine.initial_state],
        "accept": sorted(machine.final_states),
        "transitions": sorted([source, symbol, target] for source, target, symbol in machine.iter_transitions()),
    }
    path.write_text(json.dumps(document), encoding="utf-8")


def read_json(path: Path) -> dict[str, Any]:
    """With the transitions as a set, since their order means nothing."""
    document = json.loads(path.read_text(encoding="utf-8"))
    return {**document, "transitions": {tuple(edge) for edge in document["transitions"]}}


def language_of(machine: DFA | NFA | Path, alphabet: str = "ab") -> DFA:
    """The minimal complete DFA, by automata-lib's algorithms alone. A path is one of our JSON files."""
    if isinstance(machine, Path):
        document = read_json(machine)
        starts, accepting, edges = document["start"], document["accept"], document["transitions"]
    else:
        starts, accepting = [machine.initial_state], machine.final_states
        edges = {(source, symbol, target) for source, target, symbol in machine.iter_transitions()}
    entry = ("entry",)
    transitions: dict[Any, dict[str, set[Any]]] = {entry: {"": set(starts)}}
    for source, symbol, target in edges:
        transitions.setdefault(source, {}).setdefault(symbol, set()).add(target)
    states = {entry, *starts, *accepting, *transitions, *(target for _, _, target in edges)}
    nfa = NFA(
        states=states,
        input_symbols=set(alphabet),
        transitions={state: transitions.get(state, {}) for state in states},
        initial_state=entry,
        final_states=set(accepting),
    )
    return DFA.from_nfa(nfa, minify=False).to_complete().minify().to_complete()
