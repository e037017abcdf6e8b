"""Ctrl+C is a KeyboardInterrupt wherever it falls, also while a kernel runs."""

import gc
import os
import signal

import numpy as np
import pytest

from jobladder.model_core.ladder.estimation.objective import score
from jobladder.model_core.ladder.estimation.problem import pose


@pytest.mark.skipif(os.name != "posix", reason="it sends POSIX signals")
def test_an_interrupt_at_any_moment_of_a_solve_is_raised_as_itself():
    problem = pose(paths=1)
    point = np.full(len(problem.bounds), 0.5)
    undisturbed = score(problem, point)

    def solve_until_interrupted(seconds):
        signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
        for _ in range(1000):
            score(problem, point)

    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    # Python drops what is raised in the collector's callbacks, such as hypothesis's, and in the finalisers
    # of other tests' garbage.
    gc.disable()
    try:
        for seconds in np.random.default_rng(0).uniform(0.001, 0.02, 60):
            with pytest.raises(KeyboardInterrupt) as caught:
                solve_until_interrupted(seconds)
            assert not isinstance(caught.value.__context__, SystemError)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
        gc.enable()
    assert score(problem, point) == undisturbed
