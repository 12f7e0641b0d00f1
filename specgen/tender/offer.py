"""A bid together with what its file says about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from specgen.core.errors import Fault
from specgen.core.messages import Message, Text, _
from specgen.tender.bid import Bid
from specgen.tender.form.marks import RowKind
from specgen.tender.terms.guarantee_points import GuaranteePoint

FaultAt: TypeAlias = Callable[[str, str], Fault]  # from a key and a message; it names the line or the cell


@dataclass(frozen=True)
class Unread:
    """A cell that says nothing certain. The bid is read without it."""

    key: str  # of the bid, as `noise`, `2:noise` of unit 2 or `prices.machine`, or a requirement's identifier
    place: str
    typed: str
    contradicts: bool = False  # It is a figure, but one that the others rule out.

    def reason(self, title: Text) -> Message:
        """Says why the cell was left out, after the title of its figure."""
        values = {"item": title, "place": self.place, "text": self.typed}
        if not self.typed:
            return _("{item}: the cell {place} is empty.", **values)
        if self.contradicts:
            return _("{item}: “{text}” in {place} contradicts the other figures.", **values)
        return _("{item}: “{text}” in {place} cannot be read.", **values)


@dataclass(frozen=True)
class Alteration:
    """A change to the form outside the cells that are the bidder's to fill in."""

    place: str
    message: Message
    may_change_price: bool = False


@dataclass(frozen=True)
class FormFacts:
    """What a returned form says of the tender for which it was made."""

    format: int
    language: str
    fingerprint: str
    types: tuple[str, ...]
    points: tuple[GuaranteePoint, ...]  # of the first service
    # By `item|KEY`, `price|KEY` or `requirement|IDENTIFIER`: the limit, title or wording, and its cell.
    printed: Mapping[str, tuple[str, str]]
    is_verified: bool  # whether every cell could be held against a blank or its digest
    # Unless it is verified: the place of each other fixed text, by its row's mark and the text.
    texts: Mapping[tuple[str, str], str]
    differences: tuple[str, ...] = ()  # the rows that today's form would word otherwise

    def rows_of(self, kind: RowKind) -> dict[str, str]:
        """The limit, title or wording of each row of this kind, by its key or identifier."""
        rows = ((mark.partition("|"), text) for mark, (text, _place) in self.printed.items())
        return {key: text for (own, _bar, key), text in rows if own == kind}


@dataclass(frozen=True)
class Offer:
    """A bid as it was read from its file, with what was unclear or altered there."""

    path: Path
    bid: Bid
    fault: FaultAt
    form: FormFacts | None = None
    answered: frozenset[str] | None = None  # the requirements that have an answer; None for all
    unread: tuple[Unread, ...] = ()
    alterations: tuple[Alteration, ...] = ()
    is_reply_sheet: bool = False  # the sheet of a budget offer, which has no `form`
    submitted: Bid | None = field(default=None, repr=False)  # before the bidder's answers, if it gave any

    def asks_about(self, requirement: str) -> bool:
        """Whether the bid came on a form that has a row for this requirement."""
        return self.form is not None and requirement in self.form.rows_of("requirement")
