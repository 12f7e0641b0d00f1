"""Keeps the latest simulations, since most of them are asked for again.

An adopted offer, a variant, a bid and an edit on the page each calculate the plant anew, and mostly leave its
waterway and its machine as they were.
"""

import pickle
from functools import lru_cache

from specgen.hydro.characteristics import Conduit, Manoeuvre, Transient, Turbine, simulate
from specgen.hydro.relief import Valve

_MOST_KEPT = 256  # of about 50 kB each


def simulated(
    above: Conduit, below: Conduit, turbine: Turbine, manoeuvre: Manoeuvre, valve: Valve | None
) -> Transient:
    """Returns what `simulate` does, without running it again for the very same numbers."""
    # The arguments hold arrays, which only their bytes can compare. The caller gets arrays of its own.
    result: Transient = pickle.loads(_simulated(pickle.dumps((above, below, turbine, manoeuvre, valve))))
    return result


@lru_cache(maxsize=_MOST_KEPT)
def _simulated(arguments: bytes) -> bytes:
    return pickle.dumps(simulate(*pickle.loads(arguments)))
