"""Takes a project and the facts from the site; returns the verdict of a test, or the taking over."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from specgen.core.errors import Fault, InputError, collecting
from specgen.core.notebook import Notebook
from specgen.project.models.project import Project
from specgen.project.papers import Paper
from specgen.project.reading.text_file import file_refusal
from specgen.publishing.as_issued import opened_tender
from specgen.publishing.contracting import contract_folder, open_contract
from specgen.publishing.judging import Papers, decisions_file, notices_on, read_bids
from specgen.publishing.reports import Report
from specgen.study.study import Study
from specgen.tender.acceptance.agreed import agreed_bid
from specgen.tender.acceptance.columns import read_readings
from specgen.tender.acceptance.verdict import Acceptance, judge
from specgen.tender.contract.agreement import Agreement, agreement_of
from specgen.tender.contract.taking_over import Certificate, certificate_of
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.examining import read_decisions


def accept_files(
    project: Project | Path,
    bid: Path | None,
    measurements: Path,
    *,
    also: Sequence[Path] = (),
    issued: Path | None = None,
    decisions: Path | None = None,
) -> tuple[Acceptance, Papers]:
    """Judges a test by the kept contract, or by `bid` and the tender as it went out. Raises `InputError`.

    `also` has the measurements of further tests, such as those of another unit, to judge under one cap.
    """
    faults, book, tables = list[Fault](), Notebook(), []
    with collecting(faults):
        if bid:
            decisions = decisions_file(project, decisions)
            agreement, study, notices = _of_a_bid(project, bid, issued, decisions, book)
        elif unused := issued or decisions:
            raise file_refusal(
                unused, "counts only with a bid, since the contract alone is judged by; leave it out"
            )
        elif not (folder := contract_folder(project).folder).exists():
            raise file_refusal(
                folder, "does not exist; award the contract, or name the bid before the measurements"
            )
        else:
            contract = open_contract(project)
            agreement, study, notices = contract.record.agreement, contract.study, contract.notices
    for file in dict.fromkeys((measurements, *also)):
        with collecting(faults):
            tables.append(read_readings(file))
    if faults:
        raise InputError(faults)
    acceptance = judge(agreement, tables, book)
    files = [one.name for one in (bid, measurements, *also, decisions) if one]
    return acceptance, Papers(
        replace(study, steps={**study.steps, **acceptance.steps}),
        (Report(Paper.ACCEPTANCE_REPORT, {"acceptance": acceptance, "files": files}),),
        tuple(filter(None, (bid, measurements, *also, issued, decisions))),
        notices,
    )


def take_over(project: Project | Path, *, decisions: Path | None = None) -> tuple[Certificate, Papers]:
    """Draws up the certificate from the contract and the decisions' `taking_over`. Raises `InputError`."""
    contract, decisions = open_contract(project), decisions_file(project, decisions)
    decided, record = read_decisions(decisions) if decisions else Decisions(), contract.record
    certificate = certificate_of(record.agreement, record.award_date, decided)
    notices = [*contract.notices]
    if decided.award_date and decided.award_date != certificate.order_date:
        message = f"has no effect, since the contract dates the order {certificate.order_date}"
        notices.append(str(decided.origin.fault("award_date", message)))
    report = Report(Paper.TAKING_OVER_CERTIFICATE, {"certificate": certificate})
    return certificate, Papers(contract.study, (report,), (decisions,) if decisions else (), tuple(notices))


def _of_a_bid(
    project: Project | Path, bid: Path, issued: Path | None, decisions: Path | None, book: Notebook
) -> tuple[Agreement, Study, tuple[str, ...]]:
    with opened_tender(project, issued) as tender:
        basis, [offer], decided = read_bids(tender, [bid], decisions)
        agreement = agreement_of(agreed_bid(basis, offer, decided, book), decided)
    if contract_folder(project).folder.exists():
        book.warn(
            "not-by-contract", "This test is judged by a bid, and not by the contract that was awarded."
        )
    return agreement, agreement.applied_to(basis.study), notices_on(tender, book.findings)
