"""An interrupt stops any long work, and costs no variable. measure_kernel.py times how soon."""

import time

import pytest
from support.long_work import LONG_WORK, begin


@pytest.mark.parametrize("work", LONG_WORK)
def test_an_interrupt_stops_the_work(kernel, work):
    request = begin(kernel, work)
    # Lets the work get into its main loop.
    time.sleep(0.05)
    kernel.manager.interrupt_kernel()
    assert kernel.answer(request).reply.get("ename") == "Interrupted"
    assert kernel.execute("print(kept)").printed == "1\n"
