"""The Python side of automata-kernel: only what Jupyter insists on importing."""
