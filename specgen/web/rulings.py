"""Takes a ranking and the decisions file; returns the fields with which each bid and matter is decided."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from specgen.core.errors import Fault
from specgen.core.messages import Text, _
from specgen.project.keys import Value, keys_of
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data
from specgen.publishing.judging import DECISIONS
from specgen.tender.bid import Bid
from specgen.tender.contract.price import priced_options
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.checks.commercial import subject_of
from specgen.tender.evaluation.checks.remarks import Remark
from specgen.tender.evaluation.examining import bids_named, is_deviation
from specgen.tender.evaluation.results import RankedBid
from specgen.tender.evaluation.same_bidder import spelling_of
from specgen.tender.issued.basis import is_same
from specgen.tender.negotiated import NEGOTIABLE, is_under
from specgen.web.desk import Desk
from specgen.web.form import Form, Row
from specgen.web.ranking import Ranking
from specgen.web.routing import note_version
from specgen.web.view import Pointer, pointers

# These stand beside their matters or on the tab Award, and so not among a bid's further decisions.
_ELSEWHERE = ("bidder", "complies", "accepted_deviations", "settled", "scores", "options", "admitted")


@dataclass(frozen=True)
class Matter:
    """A finding on a bid, with the fields that can close it. It stays in its place once it is closed."""

    remark: Remark
    state: Literal["error", "warning", "settled", "answered"]
    fields: list[Row]


class Rulings:
    """The form of the decisions, in which every bid at hand has an entry, be it only an empty one."""

    def __init__(self, desk: Desk, ranking: Ranking, faults: Iterable[Fault]) -> None:
        version = desk.ledgers.version(DECISIONS)
        self._ranking, self.can_edit = ranking, version is not None
        data = dict(version.data) if version else {}
        given = data.get("bids") or []
        entries: list[Data] = list(given) if isinstance(given, list) else []
        written = [str(one.get("bidder") or "") if isinstance(one, dict) else "" for one in entries]
        meant = [bids_named(name, ranking.offers) if name else None for name in written]
        self._places, self.names = list[int](), list[str]()  # of each bid, in the decisions
        self._files = [offer.path.name for offer in ranking.offers]
        for at, file in enumerate(self._files):
            self._places.append(meant.index([at]) if [at] in meant else len(entries))
            self.names.append(written[meant.index([at])] if [at] in meant else file)
            entries += [{"bidder": file}] * ([at] not in meant)
        data |= {"bids": entries} if isinstance(given, list) else {}
        self.form = Form(data, version.tags if version else None, Decisions, DECISIONS)
        note_version(DECISIONS, version.number if version else 0)
        self.faults: list[Pointer] = pointers(faults, desk.folder, self.form)
        aside = [one.path.name for one in desk.trays["bids"].listed() if one.is_aside]
        absent = (at for at, found in enumerate(meant) if found == [] and written[at] not in aside)
        self.absent = [(written[at], self._row(f"bids.{at}")) for at in absent]
        award = data.get("award")
        self.absent_award = (
            award if isinstance(award, str) and not bids_named(award, ranking.offers) else None
        )
        self._adapt(len(entries))

    def index_of(self, bid: RankedBid) -> int:
        """The place of a bid among the files."""
        return self._files.index(bid.file)

    def field(self, bid: RankedBid, *path: str, title: Text = "", scope: str = "beside") -> Row:
        """The field of one value in the entry of a bid."""
        return self.form.field(("bids", self.names[self.index_of(bid)], *path), title, scope)

    def group(self, bid: RankedBid, key: str) -> Row:
        """The row of a group or a list in the entry of a bid."""
        return self._row(f"bids.{self._places[self.index_of(bid)]}.{key}")

    def further(self, bid: RankedBid) -> Row:
        """The entry of a bid, without the keys that have their fields elsewhere."""
        row = self._row(f"bids.{self._places[self.index_of(bid)]}")
        row.rows = [one for one in row.rows if one.path[-1] not in _ELSEWHERE]
        return row

    def scores(self, bid: RankedBid) -> Iterator[tuple[Row, str]]:
        """A field for each published criterion, with its scale."""
        for one in self._ranking.basis.record.tender.criteria:
            name = _as_written(one.name, bid.examined.decided.scores)
            yield self.field(bid, "scores", name, title=one.name), one.scale

    def options(self, bid: RankedBid) -> Iterator[Row]:
        """A field for each option that the bid prices, to order it."""
        for key, title, price in priced_options(bid.examined.cases[0]):
            ordered = (one for one in bid.examined.decided.options if one == key or is_same(one, str(title)))
            label = _("Order “{title}” for {price:money}", title=title, price=price)
            yield self.field(bid, "options", next(ordered, key or str(title)), title=label)

    def matters(self, bid: RankedBid) -> Iterator[Matter]:
        """What the bid raised as it was submitted, and then what the decisions have brought up."""
        before = self._ranking.submitted.bids[self.index_of(bid)]
        now = {one.name: one for one in bid.findings if one.severity != "note" or one.settled is not None}
        for name, first in ({one.name: one for one in (*before.grounds, *before.open_matters)} | now).items():
            if first.code == "unscored" or (first.code == "same-bidder" and name not in now):
                continue
            state: Literal["error", "warning", "settled", "answered"] = "answered"
            if name in now:
                state = "settled" if first.severity == "note" else first.severity
            fields, ruling = list(self._answers(bid, before, first)), self._ruling(bid, first)
            if state in ("warning", "settled") or ruling.is_given:
                fields.append(ruling)
            yield Matter(first, state, fields)

    def holding(self, twins: list[int], chosen: int | None) -> list[dict[str, object]]:
        """The edits by which one of a firm's bids replaces the others or, for None, all of them hold."""
        paths: list[KeyPath] = [(self.names[at], "settled", "same-bidder", "reason") for at in twins]
        value = "Each of them holds."
        if chosen is not None:
            others = (self._files[at] for at in twins if at != chosen)
            paths, value = [(self.names[chosen], "replaces", name) for name in others], "yes"
        return [{"file": DECISIONS, "path": ("bids", *path), "value": value} for path in paths]

    def _answers(self, bid: RankedBid, before: RankedBid, remark: Remark) -> Iterator[Row]:
        """The fields for what the bidder may answer."""
        case, subject, scope = before.case, remark.subject, remark.name
        position = subject.removeprefix("prices.")
        if remark.code == "currency" and before.currency:
            currency = self._ranking.evaluation.currency or ""
            title = _("Worth of 1 {code} in {currency}", code=before.currency, currency=currency)
            yield self.form.field(("exchange_rates", before.currency), title, f"{scope}-{self.index_of(bid)}")
        elif remark.code == "late":
            yield self.field(bid, "received", scope=scope)
        elif remark.code == "unanswered":
            yield self.field(bid, "complies", "all", title=_("The bidder complies with them"), scope=scope)
        elif subject and any(subject_of(one) == subject for one in case.bid.deviations):
            name = _as_written(subject, bid.examined.decided.complies)
            yield self.field(bid, "complies", name, title=_("The bidder withdraws it"), scope=scope)
        elif any(one.key == position for one in case.positions):
            title = _("Answer: {item}", item=case.title(f"prices.{position}"))
            yield self.field(bid, "answers", "prices", position, title=title, scope=scope)
        elif "@" not in remark.name:  # An answer for one of several sizes goes among the further decisions.
            key = keys_of(Bid).get("price" if remark.code == "price-sum" else subject)
            if key and isinstance(key.shape, Value):
                title = _("Answer: {item}", item=case.title(key.name))
                yield self.field(bid, "answers", key.name, title=title, scope=scope)

    def _ruling(self, bid: RankedBid, remark: Remark) -> Row:
        """The field for the reason with which the engineer closes a matter."""
        if remark.code in ("deviation", "remark"):
            accepted = (one.requirement for one in bid.examined.decided.accepted_deviations)
            name = next((one for one in accepted if is_deviation(remark, one)), remark.subject or remark.name)
            title = _("Accept it, for this reason")
            return self.field(bid, "accepted_deviations", name, "reason", title=title, scope=remark.name)
        settled = (one.finding for one in bid.examined.decided.settled)
        name = next((one for one in settled if one in (remark.name, remark.code)), remark.name)
        title = _("Settle it, for this reason")
        return self.field(bid, "settled", name, "reason", title=title, scope=remark.name)

    def _row(self, key: str) -> Row:
        return self.form.nearest(key) or self.form.root

    def _adapt(self, count: int) -> None:
        """Bids are chosen from a list, an entry goes by its name, and only what may be agreed is offered."""
        offers = self._ranking.offers
        self._row("award").shape = Value(
            tuple(spelling_of(at, offers) for at in range(len(offers))), is_closed=True
        )
        for at in range(count):
            self._row(f"bids.{at}.bidder").shape = Value(tuple(self._files), is_closed=True)
        for place, name in zip(self._places, self.names, strict=True):
            for row in self._row(f"bids.{place}").walk():
                row.tagged = ("bids", name, *row.tagged[2:])
            for row in self._row(f"bids.{place}.agreed").walk():
                row.default = ""  # What is not agreed stays as it was issued.
                row.rows = [one for one in row.rows if one.is_given or _may_be_agreed(one)]


def _may_be_agreed(row: Row) -> bool:
    key = ".".join(map(str, row.path[3:]))
    return any(is_under(key, one) or is_under(one, key) for one in NEGOTIABLE)


def _as_written(name: str, written: Iterable[str]) -> str:
    return next((one for one in written if is_same(one, name)), name)
