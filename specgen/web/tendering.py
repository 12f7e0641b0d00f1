"""Takes a project; issues its revision, and ranks the bids in its folder, as the commands do."""

from concurrent.futures import Executor

from specgen.project.issued_folder import ISSUED
from specgen.project.models.project import Project
from specgen.publishing.issuing import Issued, issue
from specgen.publishing.judging import Papers, evaluate_files
from specgen.publishing.options import BuildOptions
from specgen.publishing.reports import render_reports
from specgen.tender.evaluation.results import Evaluation
from specgen.tender.issued.revisions import issued_revisions
from specgen.tender.issued.today import read_today
from specgen.web.folder import Folder


def issue_inside(folder: Folder, project: Project, executor: Executor) -> Issued:
    """Issues the project's revision, unless a link would lead it out of the project's folder."""
    folder.inside(folder.path / ISSUED)
    return issue(project, executor=executor)


def issued_files(folder: Folder, name: str) -> dict[str, bytes]:
    """What went to the bidders under this revision; nothing if it has not been issued."""
    revisions = (one for one in issued_revisions(read_today(folder.file)) if one.record.revision == name)
    return {file: one.file_for_bidders(file) for one in revisions for file in one.record.digests}


def ranked(folder: Folder) -> tuple[Evaluation, Papers]:
    """Ranks the bids in the folder by the newest revision, whatever state today's project is in."""
    return evaluate_files(folder.file, folder.bids())


def evaluation_files(folder: Folder) -> dict[str, bytes]:
    """The report, the letters of questions and the schedule of the award."""
    _evaluation, papers = ranked(folder)
    return render_reports(papers.study, papers.reports, BuildOptions(), papers.inputs).files
