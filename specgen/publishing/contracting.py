"""Takes a project and its bids; keeps the contract for good beside the project, and opens it again."""

import json
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import BadZipFile, ZipFile

from specgen.core.errors import Fault, InputError
from specgen.core.plain import to_json
from specgen.documents.languages import formatter_of
from specgen.project.issued_folder import CONTRACT, CONTRACT_RECORD, ISSUED
from specgen.project.models.project import Project
from specgen.project.papers import Paper
from specgen.project.reading.litter import is_litter
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.publishing.as_issued import file_of, opened_tender
from specgen.publishing.judging import Papers, decisions_file, rank_bids, read_bids
from specgen.publishing.keeping import keep_for_good
from specgen.publishing.options import BuildOptions
from specgen.publishing.procedure import schedule_of
from specgen.publishing.reports import Report, letters, render_reports
from specgen.publishing.snapshots import is_note
from specgen.study.study import Study
from specgen.tender.acceptance.programme import Programme, programme_of
from specgen.tender.award import Award, award_of, awarded_bid, obstacles_to_award
from specgen.tender.contract.dates import after
from specgen.tender.contract.letters import notices_of
from specgen.tender.contract.record import (
    FORMAT,
    ContractHeading,
    ContractRecord,
    heading_of,
    restored_contract,
    stored_contract,
)
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.absent import without_absent
from specgen.tender.evaluation.results import Evaluation
from specgen.tender.issued.kept_folder import MOST_MB, KeptFolder
from specgen.tender.issued.revisions import read_revision
from specgen.version import __version__
from specgen.writers.measurement_sheet import write_measurement_sheet
from specgen.writers.style import house_style
from specgen.writers.zipping import zipped

LETTERS, SHEET = "letters", "measurements.xlsx"
_BASIS = "basis.zip"  # the tender as it was issued, the winning bid and the decisions
_TENDER, _NOTE = "tender", "design-note.pdf"  # in it: the revision's folder, or else its design note
_LETTERS = {
    "award": Paper.LETTER_OF_AWARD,
    "regret": Paper.LETTER_OF_REGRET,
    "exclusion": Paper.LETTER_OF_EXCLUSION,
}


@dataclass(frozen=True)
class Awarded:
    """What `award` did: the contract's folder with its papers, and what there is to say of them."""

    folder: Path
    files: tuple[Path, ...]
    is_new: bool  # else the same contract had been kept before, and nothing was written
    contract: ContractHeading
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class OpenedContract:
    """A contract that is ready to judge by."""

    record: ContractRecord
    study: Study  # of the project as it was issued, with the agreed terms
    notices: tuple[str, ...]


def contract_folder(project: Project | Path) -> KeptFolder:
    """The folder `issued/contract` beside the project, which need not exist."""
    return KeptFolder(file_of(project).parent / ISSUED / CONTRACT, CONTRACT_RECORD)


def kept_contract(project: Project | Path) -> Awarded | None:
    """The contract that is kept beside the project, or None before the award. Raises `InputError`."""
    kept = contract_folder(project)
    if not kept.folder.exists():
        return None
    with kept.refusing_damage():
        heading = heading_of(kept.read_record(FORMAT))
    papers = [*kept.folder.glob("*.*"), *(kept.folder / LETTERS).glob("*.*")]
    files = tuple(sorted(one for one in papers if one.suffix not in (".zip", ".json") and not is_litter(one)))
    return Awarded(kept.folder, files, False, heading, tuple(map(str, kept.changes())))


def award(
    project: Project | Path,
    bids: Sequence[Path],
    *,
    issued: Path | None = None,
    decisions: Path | None = None,
    engine: str | None = None,
    language: str | None = None,
    pass_over_absent: bool = False,
    executor: Executor | None = None,
) -> Awarded:
    """Writes `issued/contract`, whole or not at all.

    Raises `InputError` if nothing was issued, while `obstacles_to_award` finds any, and if another contract
    has been kept. A decision on a bid that is not among `bids` is refused, unless `pass_over_absent` is set.
    """
    kept, options = contract_folder(project), BuildOptions.of(None, None, language, engine)
    decisions = decisions_file(project, decisions)
    with opened_tender(project, issued) as tender:
        terms, offers, decided = read_bids(tender, bids, decisions)
        decided = without_absent(decided, offers) if pass_over_absent else decided
        evaluation, papers = rank_bids(tender, terms, offers, decided, (*bids, *filter(None, [decisions])))
    if not (source := tender.revision.folder if tender.revision else issued):
        message = "has no issued revision, on which a contract rests; issue it, or name it with --issued"
        raise file_refusal(file_of(project), message)
    winner, obstacles = awarded_bid(evaluation, decided), obstacles_to_award(evaluation, decided)
    if obstacles or winner is None:
        raise InputError(obstacles)
    agreed = award_of(winner, decided)
    saved = json.loads(to_json(stored_contract(_record_of(agreed, decided))))
    if before := kept_contract(project):
        if kept.read_record(FORMAT) | {"specgen": __version__} != saved:
            raise file_refusal(
                kept.folder,
                f"holds another contract, with {before.contract.supplier}, and is kept for good. If that was "
                "never signed or sent, move the folder away and award anew",
            )
        return before
    files, notices = _papers(evaluation, agreed, decided, papers, options, executor)
    basis = _tender_files(source)
    basis |= {
        f"award/{one.name}": read_bytes(one, MOST_MB) for one in (winner.case.offer.path, decisions) if one
    }
    keep_for_good(kept, files | {CONTRACT_RECORD: to_json(saved).encode(), _BASIS: zipped(basis)})
    notices += _on_the_validity(agreed, decided)
    paths = tuple(sorted(kept.folder / name for name in files))
    return Awarded(kept.folder, paths, True, heading_of(saved), (*papers.notices, *notices))


def open_contract(project: Project | Path) -> OpenedContract:
    """Opens `issued/contract`, which needs no bid, no decisions and no other folder. Raises `InputError`."""
    kept = contract_folder(project)
    if not kept.folder.exists():
        raise file_refusal(kept.folder, "does not exist; award the contract first")
    with kept.refusing_damage(BadZipFile), TemporaryDirectory() as temporary:
        saved, home = kept.read_record(FORMAT), Path(temporary)
        with ZipFile(BytesIO(kept.read(_BASIS))) as archive:
            archive.extractall(home)
        source = home / (_TENDER if (home / _TENDER).is_dir() else _NOTE)
        try:
            with opened_tender(project, source) as tender:
                assert tender.record is not None
                record = restored_contract(saved, tender.record)
        except InputError as error:  # The temporary folder means nothing to the user.
            raise InputError(
                Fault(str(kept.folder), None, one.key, one.message) if one.file.startswith(temporary) else one
                for one in error.faults
            ) from None
    notices = [f"Judged by the contract with {record.supplier}, in {kept.folder}."]
    notices += (f"{change}. It has no effect on the result." for change in kept.changes())
    return OpenedContract(record, record.agreement.applied_to(tender.study), tuple(notices))


def _record_of(agreed: Award, decisions: Decisions) -> ContractRecord:
    agreement, one = agreed.agreement, agreed.bid.examined
    return ContractRecord(
        format=FORMAT,
        specgen=__version__,
        name=one.cases[0].record.name,
        revision=one.cases[0].record.revision,
        supplier=agreement.bidder,
        currency=agreement.currency,
        price=agreement.price,
        award_date=decisions.award_date,
        agreed=one.decided.agreed.typed if one.decided.agreed else {},
        deviations=agreed.deviations,
        agreement=agreement,
    )


def reports_of(
    evaluation: Evaluation, agreed: Award, decisions: Decisions, programme: Programme
) -> list[Report]:
    """The papers of an award. A letter's template is given nothing of the other bids."""
    reports = [
        Report(Paper.CONTRACT, schedule_of(agreed, decisions)),
        Report(Paper.TEST_PROGRAMME, {"programme": programme}),
    ]
    notices = notices_of(evaluation, agreed.bid, decisions)
    for kind, paper in _LETTERS.items():
        own = {"agreement": agreed.agreement, "bid": agreed.bid.examined.bid} if kind == "award" else {}
        reports += letters(paper, {one.bidder: {"notice": one, **own} for one in notices if one.kind == kind})
    return reports


def _papers(
    evaluation: Evaluation,
    agreed: Award,
    decisions: Decisions,
    papers: Papers,
    options: BuildOptions,
    executor: Executor | None,
) -> tuple[dict[str, bytes], list[str]]:
    """The contract, the programme with its sheet, and the letters, each by its place in the folder."""
    study, programme = agreed.agreement.applied_to(papers.study), programme_of(agreed.agreement, papers.study)
    reports = reports_of(evaluation, agreed, decisions, programme)
    output = render_reports(study, reports, options, executor=executor)
    fixed = (*Paper.CONTRACT.files, *Paper.TEST_PROGRAMME.files)
    files = {name if name in fixed else f"{LETTERS}/{name}": data for name, data in output.files.items()}
    formatter, colour = formatter_of(study, options.language), house_style(study.project).text_colour
    files[SHEET] = write_measurement_sheet(programme, study.project.project, formatter, colour)
    return files, list(output.notices)


def _tender_files(source: Path) -> dict[str, bytes]:
    if is_note(source):
        return {_NOTE: read_bytes(source, MOST_MB)}
    kept = read_revision(source).kept
    present = (
        one.relative_to(kept.folder).as_posix()
        for one in kept.folder.glob("*/*")
        if one.is_file() and not is_litter(one)
    )
    return {f"{_TENDER}/{name}": kept.read(name) for name in kept.names() or present}


def _on_the_validity(agreed: Award, decisions: Decisions) -> Iterator[str]:
    tender, day = agreed.agreement.tender, decisions.award_date
    last = after(tender.deadline, tender.validity) if day and tender.deadline else None
    if day and last and day.toordinal() > last.toordinal():
        message = (
            f"lies after {last:%Y-%m-%d}, when the bid ceased to bind; the bidder may now decline to sign"
        )
        yield str(decisions.origin.fault("award_date", message))
