"""Values never enter the Markdown: each waits in a slot, and the text holds only the slot's number."""

import re
from dataclasses import dataclass, field
from typing import TypeAlias

from specgen.core.errors import Fault, InputError
from specgen.documents.tree import Block, Content, Span, plain_text

# A template may hold no control character, so nothing can pass for one of these.
SLOT = re.compile("\x01(\\d+)\x01")
PLACE = re.compile("\x02([^\x02]*):(\\d+)\x02")
ANCHOR_SIGN = "\x03"  # stands for the # of `{#sec:id}`, which would open a comment in Jinja


@dataclass(frozen=True)
class Place:
    """A line of a template, or of the project file."""

    file: str
    line: int | None
    key: str = ""

    def fault(self, message: str) -> Fault:
        """Return a fault at this place."""
        return Fault(self.file, self.line, self.key, message)

    def refusal(self, message: str) -> InputError:
        """Return an error with a fault at this place."""
        return InputError(self.fault(message))

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True)
class Blocks:
    """What a function such as `steps` prints. It stands on a line of its own."""

    blocks: tuple[Block, ...] = ()

    def __len__(self) -> int:
        return len(self.blocks)


@dataclass(frozen=True)
class Amount(Span):
    """A figure with its unit. It is kept apart from the words around it until the lots are joined."""


Filling: TypeAlias = Content | Blocks


@dataclass
class Slots:
    fillings: list[Filling] = field(default_factory=list)

    def hold(self, filling: Filling) -> str:
        """Keep a value, and return the mark that stands for it in the Markdown."""
        self.fillings.append(filling)
        return f"\x01{len(self.fillings) - 1}\x01"

    def as_text(self, text: str) -> str:
        """The text with its slots filled in plain, for an anchor or an identifier made of values."""

        def filled(slot: re.Match[str]) -> str:
            filling = self.fillings[int(slot[1])]
            return "" if isinstance(filling, Blocks) else plain_text(filling)

        return SLOT.sub(filled, text)


def place_mark(file: int, line: int) -> str:
    """Return the hidden mark that tells from which file, by its index, and line a printed line comes."""
    return f"\x02{file}:{line}\x02"
