"""The tabs Bids and Award: from the files that came back to the contract that is kept."""

from flask import abort, jsonify, request
from flask.typing import ResponseReturnValue as Answer

from specgen.core.errors import Fault, InputError, collecting
from specgen.documents.composing import Composer
from specgen.documents.tree import Table, plain_text
from specgen.project.issued_folder import ISSUED
from specgen.project.papers import Paper
from specgen.publishing.contracting import award, contract_folder, kept_contract
from specgen.tender.award import awarded_bid, obstacles_to_award
from specgen.tender.contract.price import contract_price
from specgen.tender.evaluation.results import RankedBid
from specgen.tender.issued.revisions import inputs_of
from specgen.web.desk import Desk, Latest
from specgen.web.folder import Changed
from specgen.web.naming import named
from specgen.web.ranking import Ranker, Ranking
from specgen.web.reports import report_file
from specgen.web.routing import attachment, get, part, post
from specgen.web.rulings import Rulings
from specgen.web.steps.offers import senders_in
from specgen.web.view import pointers
from specgen.web.wording import language


class BidRoutes:
    """The addresses of the tabs Bids and Award."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._tray, self._ranker = desk, desk.trays["bids"], Ranker(desk)
        self._points = Latest[list[str]]()

    @get
    def bids(self) -> Answer:
        """The tab Bids. The files are listed even if one has a fault, so that it can be set aside."""
        desk = self._desk
        files = {"tray": self._tray, "senders": senders_in(self._tray)}
        try:
            ranking = self._ranker.ranking()
        except InputError as error:
            return part("bids.html", faults=pointers(error.faults, desk.folder, desk.form()), **files)
        if not ranking:
            return part("bids.html", **files)
        revision = ranking.tender.revision
        return part(
            "bids.html",
            ranking=ranking,
            rulings=Rulings(desk, ranking, ranking.faults),
            opened=request.args.get("open"),
            letters={one.context["file"]: one.stem for one in ranking.papers.reports if one.addressee},
            has_changed=revision and inputs_of(desk.folder.file) != revision.record.inputs,
            is_awarded=contract_folder(desk.folder.file).folder.exists(),
            **files,
        )

    @get
    def bid_paper(self) -> Answer:
        """One paper of the evaluation as a file. There is none while the ranking is out of date."""
        ranking = (self._ranker.ranking() or abort(404)).require_current()
        return report_file(ranking.papers, self._desk.executor)

    @get
    def award(self) -> Answer:
        """The tab Award: what is still to do for it, or else the papers of the contract."""
        desk, stamp = self._desk, self._desk.stamp()
        if kept := kept_contract(desk.folder.file):
            stems = [one.stem for one in kept.files if one.suffix == ".pdf" and one.parent != kept.folder]
            return part("contract.html", kept=kept, letters=stems)
        if not (ranking := self._ranker.ranking()):
            return part("award.html")
        evaluation, faults, obstacles, price = ranking.evaluation, [*ranking.faults], list[Fault](), None
        winner = awarded_bid(evaluation, ranking.decided)
        with collecting(faults):
            obstacles = obstacles_to_award(evaluation, ranking.decided)
            price = winner and contract_price(winner.examined)
        # The tab has words of its own for the usual obstacles, which come before any other.
        is_ready = winner and not evaluation.provisional and winner.examined.decided.admitted
        return part(
            "award.html",
            ranking=ranking,
            rulings=Rulings(desk, ranking, [*faults, *(obstacles if is_ready else ())]),
            winner=winner,
            price=price,
            points=self._points_to_check(ranking, winner) if winner else [],
            can_award=evaluation.as_issued and not faults and not obstacles,
            stamp=stamp,
        )

    @post
    def award_contract(self) -> Answer:
        """Keep the contract for good, unless any file has changed since the user confirmed."""
        desk = self._desk
        with desk.writing:
            if request.args["stamp"] != desk.stamp():
                raise Changed
            desk.folder.inside(desk.folder.path / ISSUED)
            awarded = award(
                desk.folder.file, self._tray.files(), pass_over_absent=True, executor=desk.executor
            )
        own = (one for one in awarded.notices if not one.startswith("Judged by"))  # The tab has said that.
        return jsonify(notices=[named(one) for one in own])

    @get
    def contract_file(self) -> Answer:
        """One file of the kept contract, as it was written."""
        kept, name = contract_folder(self._desk.folder.file), request.args["name"]
        places = {one.rpartition("/")[2]: one for one in kept.names() if not one.endswith((".zip", ".json"))}
        return attachment(kept.read(places.get(name) or abort(404)), name)

    def _points_to_check(self, ranking: Ranking, bid: RankedBid) -> list[str]:
        """The points of the paper Checklist, in the language of the page."""

        def points() -> list[str]:
            paper = Composer(ranking.papers.study, language=language()).compose(
                Paper.CHECKLIST.value, bids=[bid]
            )
            table = next(one for one in paper.blocks if isinstance(one, Table))
            return [plain_text(row.cells[0]) for row in table.rows[:-1]]  # The last row is the admission.

        return self._points.get(
            (self._desk.calculator.stamp(), self._desk.stamp_of_issued(), language()), points
        )
