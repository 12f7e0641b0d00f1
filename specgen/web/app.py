"""Takes a project file; returns the web application that works on it."""

import mimetypes
import os
import traceback
from concurrent.futures import Executor
from pathlib import Path
from typing import Literal

from flask import Flask, Response, abort, jsonify, render_template, request
from flask.typing import ResponseReturnValue as Answer
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from specgen.core.errors import InputError
from specgen.core.messages import _
from specgen.documents.wording import marked
from specgen.project.papers import FORMATS, papers_of
from specgen.publishing.batch import as_refusal
from specgen.publishing.options import PAPERS, BuildOptions
from specgen.publishing.starting import examples, write_example
from specgen.study.comparison import remarks_on, rows_of
from specgen.web.charts import Charts, record_png
from specgen.web.desk import Desk, Latest
from specgen.web.editing import Edit
from specgen.web.folder import MAX_UPLOAD_MB, Changed, Folder
from specgen.web.form import kind_names, kind_words
from specgen.web.guard import guard
from specgen.web.naming import linked, named
from specgen.web.outcome import Outcome
from specgen.web.papers import Papers
from specgen.web.reports import paper_title
from specgen.web.routing import add_routes, attachment, get, part, post
from specgen.web.steps.acceptance import AcceptanceRoutes
from specgen.web.steps.bids import BidRoutes
from specgen.web.steps.offers import OfferRoutes
from specgen.web.steps.revisions import RevisionRoutes
from specgen.web.tabs import TABS
from specgen.web.trays import Tray
from specgen.web.view import pointers, record_of, shown, view_of
from specgen.web.wording import formatter, language, say, speak

_TOO_LARGE = _("The file is larger than the limit of {size} MB.", size=MAX_UPLOAD_MB)
_CHANGED = _("A file has just been changed. Look at the page again, and then repeat this.")


class _Edits(BaseModel):
    page: str  # tells the edits of one open page from those of another
    edits: list[Edit]


class _Start(BaseModel):
    entries: dict[
        Literal["project.name", "site.gross_head", "site.headwater", "site.tailwater", "design.flow"], str
    ] = {}
    example: str | None = None


def create_app(file: Path, executor: Executor, port: int, token: str) -> Flask:
    """The Flask application for a project file. It answers only on `port`, and only with `token`."""
    # The registry of Windows may call these plain text, and the browser would then refuse them.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = MAX_UPLOAD_MB * 10**6
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(shown=shown, kind_names=kind_names, kind_words=kind_words)
    app.jinja_env.filters.update(named=named, linked=linked, marked=marked, paper_title=paper_title)
    guard(app, port, token)
    speak(app)
    desk = Desk(Folder(file), executor)
    routes = Routes(desk)
    add_routes(app, routes, OfferRoutes(desk), RevisionRoutes(desk), BidRoutes(desk), AcceptanceRoutes(desk))
    app.register_error_handler(Exception, routes.refusal)
    return app


class Routes:
    """The answers for the form and the design. Those for the steps of the tender are in `steps`."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._folder, self._calculator = desk, desk.folder, desk.calculator
        self._papers, self._charts, self._writing = Papers(desk.executor), Latest[Charts](), desk.writing

    @get
    def page(self) -> Answer:
        """The project's page, or the page that starts one if the folder has none."""
        template = "project.html" if self._folder.has_project else "start.html"
        file = self._folder.file.absolute()
        return render_template(template, file=file, examples=examples(), tabs=TABS, limit=MAX_UPLOAD_MB)

    @post
    def start(self) -> Answer:
        """Write a new project from the first entries, or copy an example."""
        given = _Start.model_validate_json(request.get_data())
        with self._writing:
            if given.example is None:
                self._folder.start(
                    {tuple(key.split(".")): text.strip() for key, text in given.entries.items()}
                )
            else:
                write_example(given.example, self._folder.file)
        return jsonify({})

    @get
    def stamp(self) -> Answer:
        """Marks that change with the inputs and the tender's files, so that the page notices any change."""
        return jsonify(stamp=self._calculator.stamp(), files=self._desk.stamp_of_files())

    @get
    def view(self) -> Answer:
        """The form and the design, as the files are now."""
        return jsonify(view_of(self._desk))

    @post
    def edit(self) -> Answer:
        """Save the edits of the form. The answer has the new view, with any notices and questions."""
        given = _Edits.model_validate_json(request.get_data())
        with self._writing:
            report = self._desk.ledgers.save(given.edits, given.page)
        questions = [
            {"number": number, "text": say(one.text), "answers": [*map(say, one.answers)]}
            for number, one in report.questions.items()
        ]
        told = {"notices": [*map(say, report.notices)], "questions": questions, "undoneIn": report.undone_in}
        return jsonify(view_of(self._desk) | told)

    @post
    def upload(self) -> Answer:
        """Store a dropped file in the project's folder or one of its trays, and answer with its new name."""
        name, data = request.args["name"], request.get_data()
        with self._writing:
            if "tray" not in request.args:
                return jsonify(name=self._folder.keep(name, data).name)
            kept, notice = self._tray().keep(name, data)
        return jsonify(name=kept and kept.name, notices=[say(notice)] if notice else [])

    @post
    def set_aside(self) -> Answer:
        """Move a file of a tray to where it no longer counts."""
        with self._writing:
            self._tray().set_aside(request.args["name"])
        return jsonify({})

    @post
    def bring_back(self) -> Answer:
        """Let a file that was set aside count again."""
        with self._writing:
            self._tray().bring_back(request.args["name"])
        return jsonify({})

    @get
    def variants(self) -> Answer:
        """The tab Variants."""
        study = self._calculator.outcome().require_study()
        remarks = [(one.name, text) for one in study.variants for text in remarks_on(one)]
        rows = list(rows_of(study.compared))
        return part("variants.html", plants=study.compared, rows=rows, remarks=remarks)

    @get
    def charts(self) -> Answer:
        """The tab Charts. Its pictures are fetched one by one from `chart`."""
        outcome = self._calculator.outcome()
        return part("charts.html", captions=self._charts_of(outcome).captions, stamp=outcome.stamp)

    @get
    def chart(self) -> Answer:
        """One chart as a PNG picture. None is drawn for an outcome that an edit has overtaken."""
        if request.args["stamp"] != self._calculator.stamp():
            abort(410)
        return _png(self._charts_of(self._calculator.outcome()).png(request.args["name"]))

    @get
    def record(self) -> Answer:
        """The plot of the river record as a PNG picture."""
        record = record_of(self._calculator.outcome().last_study) or abort(404)
        return _png(record_png(record, formatter()))

    @get
    def pages(self) -> Answer:
        """The tab Pages, for one paper. Its pictures are fetched one by one from `sheet`."""
        outcome, paper = self._calculator.outcome(), request.args["paper"]
        if paper not in PAPERS:
            abort(404)
        output, sizes = self._papers.show(outcome.require_project(), paper)
        return part(
            "pages.html",
            paper=paper,
            papers=papers_of("build"),
            output=output,
            sizes=sizes,
            stamp=outcome.stamp,
        )

    @get
    def sheet(self) -> Answer:
        """One page of a paper as a PNG picture."""
        return _png(self._papers.page_png(request.args["paper"], request.args.get("number", 0, int)))

    @get
    def download(self) -> Answer:
        """One paper's file by its name, or a ZIP file of all of them if no name is given."""
        project = self._calculator.outcome().require_project()
        if (name := request.args.get("name")) is None:
            return attachment(self._papers.archive(project), "papers.zip")
        paper = next((one for one in papers_of("build") if one.has_file(name)), None) or abort(404)
        options = BuildOptions.of(
            paper, suffix if (suffix := name.partition(".")[2]) in FORMATS else "docx", None
        )
        return attachment(self._papers.build(project, options).files.get(name) or abort(404), name)

    def refusal(self, error: Exception) -> Answer:
        """Turn any error into an answer that the page can show, with the status that fits it."""
        if isinstance(error, RequestEntityTooLarge):
            return jsonify(message=say(_TOO_LARGE)), 413
        if isinstance(error, HTTPException):
            return Response(error.description, error.code, mimetype="text/plain")
        if isinstance(error, ValidationError):
            return Response("The page sends no such request.", 400, mimetype="text/plain")
        if isinstance(error, Changed):
            return jsonify(message=say(_CHANGED)), 409
        if not isinstance(error, InputError) and os.environ.get("SPECGEN_TRACEBACK"):
            traceback.print_exception(error)
        faults = pointers(as_refusal(self._folder.file, error).faults, self._folder, self._desk.form())
        message = " ".join(f"{say(one.place)}: {say(one.text)}." for one in faults[:3])
        status = 422 if isinstance(error, InputError) else 500
        return jsonify(message=message, html=render_template("faults.html", faults=faults)), status

    def _tray(self) -> Tray:
        return self._desk.trays.get(request.args["tray"]) or abort(404)

    def _charts_of(self, outcome: Outcome) -> Charts:
        study = outcome.require_study()
        return self._charts.get((outcome.stamp, language()), lambda: Charts(study, formatter()))


def _png(data: bytes | None) -> Answer:
    return Response(data or abort(404), mimetype="image/png")
