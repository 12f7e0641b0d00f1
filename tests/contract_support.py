"""Awards the tender of `cases/award` in memory. B offers 87.95 % for 960 000, and A 86.4 % for 900 000."""

import yaml
from support import CASES
from tender_support import texts_of

from specgen.publishing.contracting import reports_of
from specgen.publishing.judging import Papers, evaluate_files
from specgen.tender.acceptance.programme import programme_of
from specgen.tender.award import award_of, awarded_bid
from specgen.tender.evaluation.examining import read_decisions

AWARD = CASES / "award"
FORMS = (AWARD / "a.xlsx", AWARD / "b.xlsx")


def decisions_in(folder, winner=None, *others, **keys):
    path = folder / "decisions.yaml"
    bids = [{"bidder": "B", "admitted": "yes", **(winner or {})}, *others]
    path.write_text(yaml.safe_dump({"bids": bids, **keys}), encoding="utf-8")
    return path


def awarded(decisions, project=AWARD / "project.yaml", bids=FORMS):
    """The agreement, its test programme, and the papers of the award."""
    evaluation, papers = evaluate_files(project, bids, decisions=decisions)
    decided = read_decisions(decisions)
    agreed = award_of(awarded_bid(evaluation, decided), decided)
    programme = programme_of(agreed.agreement, papers.study)
    reports = reports_of(evaluation, agreed, decided, programme)
    return agreed.agreement, programme, Papers(agreed.agreement.applied_to(papers.study), reports, (), ())


def texts(decisions, language=None, **where):
    return texts_of(awarded(decisions, **where)[2], language)
