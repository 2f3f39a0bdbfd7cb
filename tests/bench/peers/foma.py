"""Times one operation of foma's library, without reading or writing: foma.py OPERATION FILE.att... [--size]."""

import ctypes
import ctypes.util
import sys
import time
from pathlib import Path

library = ctypes.CDLL(ctypes.util.find_library("foma"))


class Net(ctypes.Structure):
    """The first fields of `struct fsm`."""

    _fields_ = (("name", ctypes.c_char * 40), *((name, ctypes.c_int) for name in ("arity", "arcs", "states")))


def call(function: str, *arguments: bytes | ctypes.c_void_p) -> ctypes.c_void_p:
    """For the functions that return a net. They consume their arguments."""
    library_function = getattr(library, function)
    library_function.restype = ctypes.c_void_p
    return ctypes.c_void_p(library_function(*arguments))


def read(path: str) -> ctypes.c_void_p:
    """foma wants each symbol twice, as for a transducer, and spells ε its own way."""
    with Path(path).open() as lines, Path("foma.att").open("w") as converted:
        for line in lines:
            fields = line.replace("<eps>", "@0@").split()
            print(*fields, *fields[2:], sep="\t", file=converted)
    return call("read_att", b"foma.att")


def main() -> None:
    operation, *files = (argument for argument in sys.argv[1:] if argument != "--size")
    nets = [read(path) for path in files]
    started = time.perf_counter()
    if operation == "equivalent":
        # Its test walks two deterministic nets side by side.
        same = library.fsm_equivalent(*(call("fsm_determinize", net) for net in nets))
    else:
        result = call(f"fsm_{operation}", *nets)
    print(f"time: {1000 * (time.perf_counter() - started):.3f} ms")
    if operation == "equivalent":
        print("true" if same else "false")
    elif "--size" in sys.argv:
        # Its minimisation keeps unreachable states, and a product drops them.
        minimal = call("fsm_minimize", call("fsm_intersect", call("fsm_copy", result), result))
        print(ctypes.cast(minimal, ctypes.POINTER(Net)).contents.states)


if __name__ == "__main__":
    main()
