"""Takes the papers of a step of the tender; returns one of their files at a time.

No download holds two papers, so nothing private can go out with a letter.
"""

from concurrent.futures import Executor

from flask import abort, request
from flask.typing import ResponseReturnValue as Answer

from specgen.core.messages import Text
from specgen.project.papers import FORMATS, Paper
from specgen.publishing.judging import Papers
from specgen.publishing.options import BuildOptions
from specgen.publishing.reports import render_reports
from specgen.web.routing import attachment


def paper_title(stem: str) -> Text:
    """What the paper with this file name, without its suffix, is called on the page."""
    return next((paper.caption for paper in Paper if paper.has_file(f"{stem}.pdf")), stem)


def report_file(papers: Papers, executor: Executor) -> Answer:
    """The file that the request names, such as `evaluation-report.pdf`."""
    stem, _dot, suffix = (name := request.args["name"]).rpartition(".")
    reports = [one for one in papers.reports if one.stem == stem]
    if not reports or suffix not in FORMATS:
        abort(404)
    options = BuildOptions.of(None, suffix, None)
    output = render_reports(papers.study, reports, options, papers.inputs, executor)
    return attachment(output.files[name], name)
