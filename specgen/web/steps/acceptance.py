"""The tab Acceptance: the programme of the test, its measurements, the verdict and taking over."""

from flask import abort, request
from flask.typing import ResponseReturnValue as Answer

from specgen.core.errors import Fault, collecting
from specgen.publishing.accepting import accept_files, take_over
from specgen.publishing.contracting import SHEET, kept_contract
from specgen.publishing.judging import DECISIONS, Papers
from specgen.tender.acceptance.verdict import Acceptance
from specgen.tender.contract.taking_over import Certificate
from specgen.web.desk import Desk, Latest
from specgen.web.reports import report_file
from specgen.web.routing import get, part
from specgen.web.view import pointers


class AcceptanceRoutes:
    """The addresses of the tab Acceptance."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._tray = desk, desk.trays["measurements"]
        self._judged = Latest[tuple[Acceptance, Papers]]()
        self._taken_over = Latest[tuple[Certificate, Papers]]()

    @get
    def acceptance(self) -> Answer:
        """The tab. Several files are judged only once `together` says so, since one may correct another."""
        desk, files, stamp = self._desk, self._tray.files(), self._tray.stamp()
        if not (kept := kept_contract(desk.folder.file)):
            return part("acceptance.html", tray=self._tray)
        asks = len(files) > 1 and request.args.get("together") != stamp
        form, verdict, certificate = desk.form(DECISIONS), None, None
        of_test, of_taking_over = list[Fault](), list[Fault]()
        with collecting(of_test):
            verdict = self._verdict()[0] if files and not asks else None
        with collecting(of_taking_over):
            entries = form and form.nearest("taking_over")
            certificate = self._certificate()[0] if not entries or entries.is_given else None
        return part(
            "acceptance.html",
            kept=kept,
            sheet=SHEET,
            tray=self._tray,
            asks=asks,
            stamp=stamp,
            verdict=verdict,
            faults=pointers(of_test, desk.folder, desk.form() if of_test else None),
            form=form,
            certificate=certificate,
            later_faults=pointers(of_taking_over, desk.folder, form),
        )

    @get
    def test_paper(self) -> Answer:
        """The report of the test as a file."""
        return report_file(self._verdict()[1] if self._tray.files() else abort(404), self._desk.executor)

    @get
    def certificate(self) -> Answer:
        """The taking-over certificate as a file."""
        return report_file(self._certificate()[1], self._desk.executor)

    def _verdict(self) -> tuple[Acceptance, Papers]:
        desk = self._desk
        inputs = (desk.calculator.stamp(), desk.stamp_of_issued(), self._tray.stamp())
        first, *others = self._tray.files()
        return self._judged.get(inputs, lambda: accept_files(desk.folder.file, None, first, also=others))

    def _certificate(self) -> tuple[Certificate, Papers]:
        return self._taken_over.get(self._desk.stamp(), lambda: take_over(self._desk.folder.file))
