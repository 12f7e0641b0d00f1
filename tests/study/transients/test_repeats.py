"""A simulation that is asked for again is not run again, and gives what a new one would."""

from dataclasses import replace
from unittest import mock

import numpy as np

from specgen.hydro.characteristics import NO_CONDUIT, Conduit, Manoeuvre, Turbine, simulate
from specgen.study.transients import repeats

PIPE = Conduit(np.array([0, 0.437]), np.array([0, 53.0]), np.array([0, 0.4]))
TURBINE = Turbine(flow=2.03, head=101, rated_head=101)
CLOSURE = Manoeuvre(0.05, np.linspace(1, 0, 60))


def test_only_the_very_same_numbers_are_a_repeat():
    turbines = (TURBINE, replace(TURBINE), replace(TURBINE, flow=2.03 + 1e-12))
    with mock.patch.object(repeats, "simulate", wraps=simulate) as run:
        for turbine in turbines:
            heads = repeats.simulated(PIPE, NO_CONDUIT, turbine, CLOSURE, None).above.history
            assert np.array_equal(heads, simulate(PIPE, NO_CONDUIT, turbine, CLOSURE).above.history)
            heads[:] = 0  # What one caller does with its result reaches no other.
    assert run.call_count == 2
