"""Jupyter's own test suite for kernels."""

import jupyter_kernel_test
import pytest


@pytest.mark.usefixtures("kernelspec")
class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "automata"
    language_name = "automata"
    file_extension = ".automata"

    code_hello_world = 'print("hello, world")'
    code_generate_error = "determinize(nothing)"
    code_inspect_sample = "determinize"
    code_display_data = (
        {"code": "diagram(thompson(/ab/))", "mime": "image/svg+xml"},
        {"code": "table(thompson(/ab/))", "mime": "text/html"},
    )
    completion_samples = ({"text": "thomp", "matches": {"thompson"}},)
    complete_code_samples = ("x = 1", "dfa M { start p; accept p; p -a-> p }")
    incomplete_code_samples = ("dfa M {", "union(/a/,")
    invalid_code_samples = ("x = )",)

    # The kernel has no pager, never clears output, and for nbgrader's sake uses neither stderr nor
    # execute_result. The suite's history test is built on execute_result, so test_protocol.py has its own.
    test_pager = test_clear_output = test_execute_stderr = test_execute_result = test_history = None
