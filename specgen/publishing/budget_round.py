"""Takes a project and the files of budget offers; returns their comparison and its paper."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from specgen.core.errors import Fault, InputError, collecting
from specgen.project.changes import with_keys
from specgen.project.loading import load
from specgen.project.models.project import Project
from specgen.project.papers import Paper
from specgen.project.reading.text_file import encoding_notices
from specgen.publishing.judging import Papers, decisions_file
from specgen.publishing.reports import Report
from specgen.tender.bid_files import read_offers
from specgen.tender.budget.comparison import offers_side_by_side
from specgen.tender.budget.ranking import compare_offers
from specgen.tender.budget.results import BudgetRound
from specgen.tender.calculation import calculate
from specgen.tender.evaluation.examining import read_decisions

# The offers answer the project as it was asked for, whichever of them the design has gone on with since.
_LATER_KEYS = ("machine.offer", "sizing.offers", "variants")


def compare_files(
    project: Project | Path,
    offers: Sequence[Path],
    *,
    decisions: Path | None = None,
    rates: Mapping[str, float] | None = None,
) -> tuple[BudgetRound, Papers]:
    """Compares budget offers on the project's site. Raises `InputError` with the faults of all the files.

    An exchange rate is taken from `rates`, else from the decisions file, else from the project. Nothing is
    written: `render_reports` makes the files of the papers that are returned.
    """
    decisions, known = decisions_file(project, decisions), dict[str, float]()
    faults: list[Fault] = []
    with collecting(faults):
        loaded = project if isinstance(project, Project) else load(project)
        base = calculate(with_keys(loaded, dict.fromkeys(_LATER_KEYS)), brief=True)
    with collecting(faults):
        read = read_offers(offers)
    with collecting(faults):
        known |= read_decisions(decisions).exchange_rates if decisions else {}
    if faults:
        raise InputError(faults)
    result = compare_offers(base, read, {**loaded.sizing.exchange_rates, **known, **(rates or {})})
    tables = offers_side_by_side(result, base)
    report = Report(Paper.OFFER_COMPARISON, {"budget_round": result, "tables": tables})
    inputs = (*offers, *filter(None, [decisions]))
    return result, Papers(base, (report,), inputs, tuple(map(str, encoding_notices(inputs))))
