"""What a record comes to: a flow for each day, and an account of how it was read."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.core.messages import Message, Text

Days: TypeAlias = NDArray[np.datetime64]
Step: TypeAlias = Literal["sub-daily", "daily", "monthly"]


@dataclass(frozen=True)
class DailyRecord:
    days: Days  # every day from the first to the last
    flows: Array  # m³/s, NaN in a gap
    dated_days: int  # with the gaps that the file lists before the first flow and after the last
    step: Step  # of the file
    column: Text
    unit: str
    sheet: str | None
    warnings: tuple[Message, ...]  # what the user should check
    notes: tuple[Message, ...] = ()  # what was left out, most likely rightly
    levels: Array | None = None  # of the headwater in m, NaN in a gap
