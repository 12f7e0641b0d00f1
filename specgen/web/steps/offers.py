"""The tab Offers: the request, the budget offers that came back, their comparison and the choice of one."""

from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from flask import abort, jsonify, request
from flask.typing import ResponseReturnValue as Answer

from specgen.core.errors import InputError
from specgen.project.yaml_editor import YamlEditor
from specgen.publishing.budget_round import compare_files
from specgen.publishing.judging import DECISIONS, Papers
from specgen.publishing.watching import stamp_of
from specgen.tender.bid_files import read_offer
from specgen.tender.budget.comparison import offers_side_by_side
from specgen.tender.budget.results import BudgetRound
from specgen.web.desk import Desk, Latest
from specgen.web.form import Row
from specgen.web.reports import report_file
from specgen.web.routing import get, part, post
from specgen.web.trays import Tray
from specgen.web.view import pointers


class OfferRoutes:
    """The addresses of the tab Offers."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._tray = desk, desk.trays["offers"]
        self._compared = Latest[tuple[BudgetRound, Papers]]()

    @get
    def offers(self) -> Answer:
        """The tab. `open` names the typed offer whose fields are shown."""
        desk, files, opened = self._desk, self._tray.files(), request.args.get("open", "")
        typed = [one.name for one in files if desk.ledgers.of(f"{self._tray.name}/{one.name}")]
        form = desk.form(f"{self._tray.name}/{opened}") if opened in typed else None
        study, result, tables, faults = desk.calculator.outcome().study, None, [], []
        try:
            if files:
                result, papers = self._comparison()
                tables = offers_side_by_side(result, papers.study)
        except InputError as error:  # Those of the project stand above the tabs.
            faults = pointers(
                [one for one in error.faults if study or Path(one.file) != desk.folder.file],
                desk.folder,
                form,
            )
        chosen = desk.ledgers.version("")
        machine = chosen.data.get("machine") if chosen else None
        return part(
            "offers.html",
            tray=self._tray,
            senders=senders_in(self._tray),
            typed=typed,
            opened=opened,
            form=form,
            faults=faults,
            result=result,
            tables=tables,
            rates=self._rates(result) if result else [],
            chosen=machine.get("offer") if isinstance(machine, dict) else None,
            overruled=[one for one in study.findings if one.code == "offer-overruled"] if study else [],
        )

    @post
    def type_offer(self) -> Answer:
        """Start the file of an offer that is typed, and open its fields."""
        maker = " ".join(request.args["maker"].split()) or abort(400)
        offer = YamlEditor(b"", self._tray.path)
        offer.set(("bidder",), maker)
        with self._desk.writing:
            file = self._tray.add(f"{maker.replace('/', ' ')}.yaml", offer.to_bytes())
        return jsonify(choices={"open": file.name})

    @get
    def offer_paper(self) -> Answer:
        """The comparison of the offers as a file."""
        return report_file(self._comparison()[1] if self._tray.files() else abort(404), self._desk.executor)

    def _comparison(self) -> tuple[BudgetRound, Papers]:
        desk = self._desk
        inputs = (desk.calculator.stamp(), self._tray.stamp(), desk.stamp_of_decisions())
        return self._compared.get(inputs, lambda: compare_files(desk.folder.file, self._tray.files()))

    def _rates(self, result: BudgetRound) -> list[Row]:
        """A field for each foreign currency. It is the project's, unless the decisions give the rate."""
        codes, rows = sorted({*result.missing_rates, *result.exchange_rates} - {result.currency or ""}), []
        project, decisions = (self._desk.form(name) if codes else None for name in ("", DECISIONS))
        for code in codes:
            if decisions and (row := decisions.field(("exchange_rates", code), code)).is_given:
                rows.append(row)
            elif project:
                rows.append(project.field(("sizing", "exchange_rates", code), code))
        return rows


def senders_in(tray: Tray) -> dict[Path, str]:
    """The maker or bidder of each file of a tray; an empty name for a file that cannot be read."""
    return {one.path: _sender(one.path, stamp_of(one.path)) for one in tray.listed()}


@lru_cache(maxsize=1000)
def _sender(path: Path, _stamp: object) -> str:
    with suppress(InputError):
        return read_offer(path).bid.bidder
    return ""
