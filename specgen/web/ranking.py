"""Takes the folder of bids and the decisions; returns the ranking as it now stands."""

import threading
from contextlib import ExitStack
from dataclasses import dataclass, replace

from specgen.core.errors import Fault, InputError
from specgen.publishing.as_issued import OpenedTender, opened_tender
from specgen.publishing.judging import Papers, decisions_file, rank_bids, read_bids
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.absent import without_absent
from specgen.tender.evaluation.examining import read_decisions
from specgen.tender.evaluation.results import Evaluation
from specgen.tender.evaluation.same_bidder import twins_of
from specgen.tender.issued.basis import Basis
from specgen.tender.issued.revisions import issued_revisions
from specgen.tender.issued.today import read_today
from specgen.tender.offer import Offer
from specgen.web.desk import Desk, Latest


@dataclass(frozen=True)
class Ranking:
    """The bids as they stand. While the decisions have `faults`, the rest is as it was before those."""

    tender: OpenedTender
    basis: Basis
    offers: list[Offer]
    submitted: Evaluation  # without any decision
    evaluation: Evaluation
    papers: Papers
    decided: Decisions
    faults: tuple[Fault, ...] = ()

    @property
    def twins(self) -> list[list[int]]:
        """Each group of one firm's bids of which the user has not yet said which holds."""
        bids, groups = self.evaluation.bids, []
        for at, bid in enumerate(bids):
            if any(one.code == "same-bidder" for one in bid.open_matters):
                twins = twins_of(at, self.offers, self.basis.record)
                groups.append(
                    tuple(one for one in twins if any(it.code == "same-bidder" for it in bids[one].findings))
                )
        return [list(one) for one in dict.fromkeys(groups)]

    def require_current(self) -> "Ranking":
        """This ranking. Raises `InputError` if it is out of date."""
        if self.faults:
            raise InputError(self.faults)
        return self


class Ranker:
    """Opens the tender and reads the bids once, so that a ruling only has to rank them again."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._lock = desk, threading.Lock()
        self._open = ExitStack()  # holds the files of the issued project
        self._read, self._ranked = Latest[Ranking](), Latest[Ranking]()
        self._sound: Ranking | None = None  # the last one of these bids that had no fault

    def ranking(self) -> Ranking | None:
        """The ranking, or None without bids. Raises `InputError` if the tender or a bid cannot be read."""
        desk = self._desk
        with self._lock:
            if not desk.trays["bids"].files():
                return None
            inputs = (self._what_counts_today(), desk.stamp_of_issued(), desk.trays["bids"].stamp())
            bare = self._read.get(inputs, self._without_decisions)
            return self._ranked.get((inputs, desk.stamp_of_decisions()), lambda: self._decided(bare))

    def _what_counts_today(self) -> object:
        """Once a revision is issued, few keys of the project file still bear on the ranking's papers."""
        today = read_today(self._desk.folder.file)
        if issued_revisions(today):
            return today.project, today.acceptance, today.documents
        return self._desk.calculator.stamp()

    def _without_decisions(self) -> Ranking:
        files = self._desk.trays["bids"].files()
        with ExitStack() as opening:
            tender = opening.enter_context(opened_tender(self._desk.folder.file))
            basis, offers, decided = read_bids(tender, files, None)
            evaluation, papers = rank_bids(tender, basis, offers, decided, tuple(files))
            self._open.close()
            self._open, self._sound = opening.pop_all(), None
        return Ranking(tender, basis, offers, evaluation, evaluation, papers, decided)

    def _decided(self, bare: Ranking) -> Ranking:
        if not (file := decisions_file(self._desk.folder.file)):
            self._sound = bare
            return bare
        try:
            decided = without_absent(read_decisions(file), bare.offers)
            inputs = (*bare.papers.inputs, file)
            evaluation, papers = rank_bids(bare.tender, bare.basis, bare.offers, decided, inputs)
        except InputError as error:
            return replace(self._sound or bare, faults=error.faults)
        self._sound = replace(bare, evaluation=evaluation, papers=papers, decided=decided)
        return self._sound
