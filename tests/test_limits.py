"""Input that would grow without end is refused or cut short, within 2 GB of memory and without hanging."""

import resource
import subprocess
import sys

import pytest
from support import PATIENCE

CAP = 2 << 30
BLOWS_UP = "/(a|b)*a(a|b)^{40}/"
WIDE = "dfa W { alphabet 0..999; start p; accept p; p -Σ-> p };\n"
DENSE = (
    "nfa N { start q0; accept q0; "
    + "; ".join(f"q{p} -a,b-> q{(p * k + k) % 150}" for p in range(150) for k in range(1, 6))
    + " };\n"
)

REFUSED = {
    "nested brackets": ("(" * 100_000, "limit of 2000"),
    "nested regex": ("/" + "(" * 100_000 + "a" + ")" * 100_000 + "/", "limit of 2000"),
    "long source": ("#" * (5 << 20), "limit of 4 MB"),
    "powers of powers": ("/(((a^{99})^{99})^{99})^{99}/", "limit of 1000000"),
    "regex doubled by name": ("r = /a/;" + "r = /<r><r>/;" * 60, "limit of 1000000"),
    "regex doubled by concat": ("r = /a/;" + "r = concat(r, r);" * 60 + "minimize(r)", "more than"),
    "automaton doubled": ("M = minimize(/a/);" + "M = concat(M, M);" * 60, "more than"),
    "one or more, sixty times": ("thompson(/a" + "^+" * 60 + "/)", "more than"),
    "states": (f"determinize({BLOWS_UP})", "max_states"),
    "memory": (f"set max_states = 1000000000\ndeterminize({BLOWS_UP})", "MB of memory"),
    "memory of a wide table": (f"{WIDE}determinize(over({BLOWS_UP}, alphabet(W)))", "MB of memory"),
    "memory of many variables": (
        "".join(f"D{i} = determinize(over(/(a|b)*a(a|b)^{{12}}/, {{0..5000}}));" for i in range(40)),
        "memory",
    ),
    "quadratic edges": ("glushkov(/(a?)^{100000}/)", "more than"),
    "quadratic closures": ("remove_epsilon(/(a?)^{100000}/)", "more than"),
    "words listed": ("words(/a*/, 100001)", "limit of 100000"),
    "long words listed": ("words(/a*/, 100000)", "more than"),
    "length counted": ("count(/a*/, 1000001)", "limit of 1000000"),
    "digits counted": ("count(/(a|b)*a(a|b)^{10}/, 1000000)", "million additions"),
    "derivatives": (f"derivatives({BLOWS_UP})", "200000 derivatives"),
    "paths eliminated": ("to_regex(minimize(/(a|b)*a(a|b)^{11}/))", "2000000 paths"),
    "list doubled": ("x = [1];" + "x = [x, x];" * 60, "more than"),
    "picture": ("diagram(minimize(/(a|b)*a(a|b)^9/))", "limit is 300"),
    "tree": ("tree(/a^{1000}/)", "more than 500"),
    "script that loads itself": ('load("case.automata")', "loads itself"),
    "device": ('load("zero.json")', "cannot be read"),
    "large file": ('load("large.json")', "256 MB"),
}

CUT_SHORT = {
    "exponentially many paths": (
        'nfa N { start p; accept q; p -a-> p, q; q -a-> p, q };\nrun(N, "' + "a" * 200 + '")',
        "accepted",
    ),
    "paths round an ε-cycle": ('run(thompson(/((a*)*)*/), "' + "a" * 100 + '")', "accepted"),
    "long run": ('run(minimize(/a*/), "' + "a" * 1_000_000 + '")', "accepted"),
    "large result": ("determinize(/(a|b)*a(a|b)^{17}/)", "too large to draw"),
    "many steps": ("steps(determinize(/(a|b)*a(a|b)^{12}/))", "too"),
    "long table": ("table(minimize(/(a|b)*a(a|b)^{15}/))", "more rows"),
    "long regex": ("to_regex(minimize(/(a|b)*a(a|b)^6/), simplify = false)", "too long to print"),
    "dense automaton": (f"{DENSE}N", "too large to draw"),
    "deep but allowed": ("size(minimize(/" + "(" * 1000 + "a" + ")*b" * 1000 + "/)) > 0", "true"),
}


@pytest.fixture
def capped(binary, tmp_path):
    """Runs a script with its address space capped."""
    (tmp_path / "zero.json").symlink_to("/dev/zero")
    with (tmp_path / "large.json").open("wb") as sparse:
        sparse.truncate(300 << 20)

    def cap():
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))

    def run(source):
        (tmp_path / "case.automata").write_text(source, encoding="utf-8")
        options = {"cwd": tmp_path, "capture_output": True, "encoding": "utf-8", "timeout": PATIENCE}
        return subprocess.run([binary, "run", "case.automata"], preexec_fn=cap, check=False, **options)

    return run


@pytest.mark.parametrize("name", REFUSED)
def test_refused(capped, name):
    source, expected = REFUSED[name]
    result = capped(source)
    assert result.returncode == 1, result.stderr[-500:]
    assert "case.automata:" in result.stderr and expected in result.stderr, result.stderr[-500:]


@pytest.mark.parametrize("name", CUT_SHORT)
def test_cut_short(capped, name):
    source, expected = CUT_SHORT[name]
    result = capped(source)
    assert result.returncode == 0, result.stderr[-500:]
    assert expected in result.stdout and len(result.stdout) < 1_000_000, result.stdout[-500:]


def test_a_full_notebook_keeps_its_variables_and_can_free_some(kernel):
    assert "memory" in kernel.execute(REFUSED["memory of many variables"][0]).reply["evalue"]
    answer = kernel.execute(
        "D1 = none; D2 = none; D3 = determinize(over(/(a|b)*a(a|b)^{12}/, {0..5000})); print(size(D0))"
    )
    assert answer.printed == "8193\n", answer.reply
