"""Takes a project file; returns the web application that works on it."""

import io
import mimetypes
import os
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import Executor
from pathlib import Path
from typing import Literal, TypeVar

from flask import Flask, Response, abort, jsonify, render_template, request, send_file
from flask.typing import ResponseReturnValue as Answer
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.utils import secure_filename

from specgen.core.errors import InputError
from specgen.core.messages import _
from specgen.project.papers import FORMATS, papers_of
from specgen.publishing.batch import as_refusal
from specgen.publishing.issuing import Issued
from specgen.publishing.options import PAPERS, BuildOptions
from specgen.publishing.snapshots import diff
from specgen.publishing.starting import examples, write_example
from specgen.tender.issued.revisions import issued_revisions
from specgen.web.charts import record_png
from specgen.web.editing import Edit
from specgen.web.folder import MAX_UPLOAD_MB, Changed, Folder
from specgen.web.form import Form, kind_names, kind_words
from specgen.web.guard import guard
from specgen.web.ledger import Ledger, Version
from specgen.web.outcome import Calculator, Outcome
from specgen.web.papers import Papers, zipped
from specgen.web.tabs import TABS
from specgen.web.tendering import evaluation_files, issue_inside, issued_files, ranked
from specgen.web.view import pointers, shown, view_of
from specgen.web.wording import formatter, say, speak

_Route = TypeVar("_Route", bound=Callable[..., Answer])
_METHODS: dict[str, str] = {}  # by the name of the address


def get(route: _Route) -> _Route:
    """Lets a method of `Routes` answer the address of its name."""
    _METHODS[route.__name__] = "GET"
    return route


def post(route: _Route) -> _Route:
    """Like `get`, for a method that changes files."""
    _METHODS[route.__name__] = "POST"
    return route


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
    guard(app, port, token)
    speak(app)
    routes = Routes(Folder(file), executor)
    for name, method in _METHODS.items():
        app.add_url_rule("/" if name == "page" else f"/{name}", name, getattr(routes, name), methods=[method])
    app.register_error_handler(Exception, routes.refusal)
    return app


class Routes:
    """The answers of the server, for one project."""

    def __init__(self, folder: Folder, executor: Executor) -> None:
        self._folder, self._calculator, self._papers = folder, Calculator(folder), Papers(executor)
        self._ledger, self._executor, self._writing = Ledger(folder), executor, threading.Lock()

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
        """A mark that changes with any input. The page asks for it to notice edits made elsewhere."""
        return jsonify(stamp=self._calculator.stamp())

    @get
    def view(self) -> Answer:
        """The form and the design, as the files are now."""
        return jsonify(self._view())

    @post
    def edit(self) -> Answer:
        """Save the edits of the form. The answer has the new view, with any notices and questions."""
        given = _Edits.model_validate_json(request.get_data())
        with self._writing:
            report = self._ledger.save(given.edits, given.page)
        questions = [
            {"number": number, "text": say(one.text), "answers": [*map(say, one.answers)]}
            for number, one in report.questions.items()
        ]
        return jsonify(self._view() | {"notices": [*map(say, report.notices)], "questions": questions})

    @post
    def upload(self) -> Answer:
        """Store a dropped file in the project's folder, and answer with the name that it got."""
        with self._writing:
            kept = self._folder.keep(request.args["name"], request.get_data(), is_bid="bid" in request.args)
        return jsonify(name=kept.name)

    @get
    def charts(self) -> Answer:
        """The tab Charts. Its pictures are fetched one by one from `chart`."""
        outcome = self._calculator.outcome()
        return _part("charts.html", captions=outcome.charts(formatter()).captions, stamp=outcome.stamp)

    @get
    def chart(self) -> Answer:
        """One chart as a PNG picture."""
        return _png(self._asked_for().charts(formatter()).png(request.args["name"]))

    @get
    def record(self) -> Answer:
        """The plot of the river record as a PNG picture."""
        study = self._calculator.outcome().last_study
        return _png(
            record_png(study.inflow.record, formatter())
            if study and study.inflow and study.inflow.record
            else None
        )

    @get
    def pages(self) -> Answer:
        """The tab Pages, for one paper. Its pictures are fetched one by one from `sheet`."""
        outcome, paper = self._calculator.outcome(), request.args["paper"]
        if paper not in PAPERS:
            abort(404)
        output, sizes = self._papers.show(outcome.require_study().project, paper)
        return _part(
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
        project = self._calculator.outcome().require_study().project
        if (name := request.args.get("name")) is None:
            return _attachment(self._papers.archive(project), "papers.zip")
        paper, _dot, suffix = name.partition(".")
        options = BuildOptions.of(
            paper if paper in PAPERS else PAPERS[0], suffix if suffix in FORMATS else "docx", None
        )
        return _attachment(self._papers.build(project, options).files.get(name) or abort(404), name)

    @post
    def issue(self) -> Answer:
        """Issue the revision, unless the project has changed since the page last showed it."""
        with self._writing:
            outcome = self._calculator.outcome()
            if request.args["stamp"] != outcome.stamp:
                raise Changed
            issued = issue_inside(self._folder, outcome.require_study().project, self._executor)
        return self.revisions(issued)

    @get
    def revisions(self, issued: Issued | None = None) -> Answer:
        """The tab Revisions. `issued` is the revision that has just been issued, if any."""
        project = self._calculator.outcome().require_study().project
        revisions = issued_revisions(project)
        changes = diff(revisions[-1].folder, project) if revisions else None
        return _part("revisions.html", revisions=revisions, changes=changes, issued=issued, form=self._form())

    @get
    def issued(self) -> Answer:
        """A ZIP file of what went to the bidders under one revision."""
        name = request.args["revision"]
        files = issued_files(self._folder, name)
        return _attachment(zipped(files or abort(404)), f"revision-{secure_filename(name)}-for-bidders.zip")

    @get
    def bids(self) -> Answer:
        """The tab Bids. The files are listed even if one has a fault, so that it can be set aside."""
        files = self._folder.bids()
        try:
            evaluation, papers = ranked(self._folder) if files else (None, None)
        except InputError as error:
            return _part("bids.html", files=files, faults=pointers(error.faults, self._folder, self._form()))
        return _part("bids.html", files=files, evaluation=evaluation, papers=papers)

    @post
    def set_aside(self) -> Answer:
        """Take one bid out of the ranking."""
        with self._writing:
            self._folder.set_aside(request.args["name"])
        return jsonify({})

    @get
    def evaluation(self) -> Answer:
        """A ZIP file of the evaluation report and the letters to bidders."""
        files = evaluation_files(self._folder) if self._folder.bids() else abort(404)
        return _attachment(zipped(files), "evaluation.zip")

    def refusal(self, error: Exception) -> Answer:
        """Turn any error into an answer that the page can show, with the status that fits it."""
        if isinstance(error, RequestEntityTooLarge):
            return jsonify(
                message=say(_("The file is larger than the limit of {size} MB.", size=MAX_UPLOAD_MB))
            ), 413
        if isinstance(error, HTTPException):
            return Response(error.description, error.code, mimetype="text/plain")
        if isinstance(error, ValidationError):
            return Response("The page sends no such request.", 400, mimetype="text/plain")
        if isinstance(error, Changed):
            return jsonify(message=say(_("The project file has just been changed elsewhere."))), 409
        if not isinstance(error, InputError) and os.environ.get("SPECGEN_TRACEBACK"):
            traceback.print_exception(error)
        faults = pointers(as_refusal(self._folder.file, error).faults, self._folder, self._form())
        message = " ".join(f"{say(one.place)}: {say(one.text)}." for one in faults[:3])
        status = 422 if isinstance(error, InputError) else 500
        return jsonify(message=message, html=render_template("faults.html", faults=faults)), status

    def _view(self) -> dict[str, object]:
        return view_of(self._calculator.outcome(), self._folder, self._version())

    def _version(self) -> Version | None:
        try:
            return self._ledger.now()
        except InputError:
            return None

    def _form(self) -> Form | None:
        return Form(version.data) if (version := self._version()) else None

    def _asked_for(self) -> Outcome:
        """The outcome that a picture belongs to. None is drawn for one that an edit has overtaken."""
        if request.args["stamp"] != self._calculator.stamp():
            abort(410)
        return self._calculator.outcome()


def _part(template: str, **names: object) -> Answer:
    return jsonify(html=render_template(template, **names))


def _png(data: bytes | None) -> Answer:
    return Response(data or abort(404), mimetype="image/png")


def _attachment(data: bytes, name: str) -> Answer:
    return send_file(io.BytesIO(data), as_attachment=True, download_name=name)
