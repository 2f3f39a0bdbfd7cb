"""For each construction, an input that keeps it busy, so that there is something to interrupt."""

from support.kernel import Kernel

HUGE = "/(a|b)*a(a|b)^{40}/"
LARGE = "D = determinize(/(a|b)*a(a|b)^{19}/);"


def cycle(name: str, length: int, other: str) -> str:
    """A DFA that counts one letter, modulo `length`."""
    letter = "a" if other == "b" else "b"
    edges = "\n".join(f"q{state} -{other}-> q{state} -{letter}-> q{(state + 1) % length}" for state in range(length))
    return f"dfa {name} {{ start q0; accept q0\n{edges} }};"


CYCLES = cycle("A", 2999, "b") + cycle("B", 3001, "a")

# The name of the work, what must be defined first, and the statement that takes long.
LONG_WORK = {
    "determinize": ("", f"determinize({HUGE});"),
    "minimize": (LARGE, "minimize(D);"),
    "table filling": (cycle("A", 2999, "b"), "minimize(A, method = table);"),
    "brzozowski": ("", "minimize(/(a|b)^{40}a(a|b)*/, method = brzozowski);"),
    "complement": ("", f"complement({HUGE});"),
    "product": (CYCLES, "intersect(A, B);"),
    "equivalence": ("", "/(a|b)*a(a|b)^{40}|(a|b)*b(a|b)^{40}/ == /(a|b)^{41}(a|b)*/;"),
    "remove_epsilon": ("N = thompson(/(a?)^{3000}/);", "remove_epsilon(N);"),
    "glushkov": ("", "glushkov(/(a?)^{4000}/);"),
    "derivatives": ("", f"derivatives({HUGE});"),
    "to_regex": ("D = determinize(/(a|b)*a(a|b)^{8}/);", "to_regex(D);"),
    "count": (LARGE, "count(D, 100);"),
    "run": ("N = thompson(/((a|b)*)^{20000}/);", f'accepts(N, "{"ab" * 20000}");'),
    "drawing": ("D = determinize(/(a|b)*a(a|b)^{6}/);", "diagram(D)"),
    "steps": ("N = thompson(/(a|b)*a(a|b)^{4}/);", "steps(determinize(N))"),
}


def begin(kernel: Kernel, name: str) -> str:
    """Starts the work, repeated so that it outlasts any delay, and returns its request once it is under way."""
    definitions, statement = LONG_WORK[name]
    assert kernel.execute(f"kept = 1; {definitions}").status == "ok"
    request = kernel.send("execute_request", code='print("begun")\n' + f"{statement}\n" * 50, stop_on_error=False)
    while kernel.next_published(request)["msg_type"] != "stream":
        pass
    return request
