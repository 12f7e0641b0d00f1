"""One table of a record being read, with the keys that the user set for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from specgen.core.errors import Fault, InputError
from specgen.core.messages import Message
from specgen.project.models.record import Record
from specgen.project.reading.origin import Origin
from specgen.project.reading.tables import Table

Item = TypeVar("Item")
_SAMPLE = 500
_PLACES = np.sort(np.arange(_SAMPLE) * 0.6180339887498949 % 1)  # The golden ratio spreads them best.
_MOST_FAULTS = 25
_MOST_CHOICES = 12


@dataclass
class Source:
    """What every stage of the reader works on, and where each notes what it has to tell the user."""

    table: Table
    keys: Record
    origin: Origin
    is_matrix: bool = False  # whether the file has a column for each month or day
    faults: list[Fault] = field(default_factory=list)  # that leave the rest readable
    warnings: list[Message] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    questioned: set[int] = field(default_factory=set)  # the lines whose value already has a warning

    def add_warning(self, template: str, /, **values: object) -> None:
        """Records what the user should check. Here and in `add_note`, the text is marked for translation."""
        self.warnings.append(Message(template, tuple(values.items())))

    def add_note(self, template: str, /, **values: object) -> None:
        """Records what was left out or assumed, most likely rightly."""
        self.notes.append(Message(template, tuple(values.items())))

    def key_fault(self, key: str, message: str) -> Fault:
        """A fault at the key of the project file that would settle the matter."""
        return self.origin.fault(f"flows.record.{key}", f"{self.table.path.name} {message}")

    def refusal(self, key: str = "", message: str = "") -> InputError:
        """The error to raise. It lists any `message` about `key`, and then every fault so far."""
        faults = sorted(self.faults, key=lambda fault: (fault.file == str(self.table.path), fault.line or 0))
        if len(faults) > _MOST_FAULTS:
            more = self.table.fault(None, "", f"has {len(faults) - _MOST_FAULTS} more faults further down")
            faults = [*faults[:_MOST_FAULTS], more]
        return InputError([self.key_fault(key, message), *faults] if message else faults)

    def line_fault(self, line: int, message: str) -> None:
        """Notes a fault at a line of the record, so that reading can go on and find the others."""
        self.faults.append(self.table.fault(line, "", message))


def sample_of(items: Sequence[Item]) -> list[Item]:
    """Some 500 items from all over, in order. Even steps could meet the same month or hour every time."""
    if len(items) <= _SAMPLE:
        return list(items)
    return [items[place] for place in dict.fromkeys((len(items) * _PLACES).astype(int).tolist())]


def preferring(items: list[Item], holds: Callable[[Item], object]) -> list[Item]:
    """The items of which something holds, or all of them if it holds of none."""
    return list(filter(holds, items)) or items


def some_of(choices: Sequence[str]) -> str:
    """Lists the first few choices for a message."""
    shown = ", ".join(choice[:60] or "an empty cell" for choice in choices[:_MOST_CHOICES])
    return f"{shown}, …" if len(choices) > _MOST_CHOICES else shown
