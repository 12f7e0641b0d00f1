"""The tabs Word edits and Revisions: what happens to the specification before it goes out, and its issue."""

from pathlib import Path

from flask import abort, jsonify, request
from flask.typing import ResponseReturnValue as Answer
from werkzeug.utils import secure_filename

from specgen.core.errors import InputError
from specgen.edits.result import Edits
from specgen.edits.taking import take_edits
from specgen.project.issued_folder import ISSUED
from specgen.publishing.issuing import Issued, issue
from specgen.publishing.snapshots import diff
from specgen.web.desk import Desk, Latest
from specgen.web.folder import Changed
from specgen.web.papers import zipped
from specgen.web.routing import attachment, get, part, post
from specgen.web.view import pointers


class RevisionRoutes:
    """The addresses of the tabs Word edits and Revisions."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._tray, self._found = desk, desk.trays["edits"], Latest[Edits]()

    @get
    def edits(self) -> Answer:
        """The tab Word edits. It lists what the file `open`, or else the newest, would change."""
        desk, (file, original), stamp = self._desk, self._word_files(), self._desk.stamp()
        found, faults, project = None, [], desk.calculator.outcome().project
        try:
            if file and project:
                found = self._found.get(
                    (stamp, file, original),
                    lambda: take_edits(project, file, dry_run=True, original=original),
                )
        except InputError as error:
            faults = pointers(error.faults, desk.folder, None)
        names = {"file": file, "original": original, "found": found, "faults": faults, "stamp": stamp}
        return part("edits.html", tray=self._tray, **names)

    @post
    def take_edits(self) -> Answer:
        """Put the listed edits into the project. `prefer` lets Word win for a requirement."""
        desk = self._desk
        with desk.writing:
            file, original = self._word_files()
            if request.args["stamp"] != desk.stamp() or not file:
                raise Changed
            desk.folder.inside(desk.folder.file)
            project = desk.calculator.outcome().require_project()
            with desk.ledgers.project.as_one_edit():
                prefer = request.args.getlist("prefer")
                take_edits(project, file, original=original, prefer=prefer, find_keys=False)
        return jsonify({})

    @post
    def issue(self) -> Answer:
        """Issue the revision, unless the project has changed since the user confirmed."""
        desk = self._desk
        with desk.writing:
            outcome = desk.calculator.outcome()
            if request.args["stamp"] != outcome.stamp:
                raise Changed
            desk.folder.inside(desk.folder.path / ISSUED)
            issued = issue(outcome.require_project(), executor=desk.executor)
        return self.revisions(issued)

    @get
    def revisions(self, issued: Issued | None = None) -> Answer:
        """The tab Revisions. `issued` is the revision that has just been issued, if any."""
        revisions, project = self._desk.revisions(), self._desk.calculator.outcome().project
        changes, faults, form = None, [], self._desk.form()
        try:
            changes = diff(revisions[-1].folder, project) if revisions and project else None
        except InputError as error:
            faults = pointers(error.faults, self._desk.folder, form)
        names = {"revisions": revisions, "changes": changes, "issued": issued, "faults": faults}
        return part("revisions.html", form=form, **names)

    @get
    def issued(self) -> Answer:
        """A ZIP file of what went to the bidders under one revision."""
        name = request.args["revision"]
        revisions = (one for one in self._desk.revisions() if one.record.revision == name)
        files = {file: one.file_for_bidders(file) for one in revisions for file in one.record.digests}
        return attachment(zipped(files or abort(404)), f"revision-{secure_filename(name)}-for-bidders.zip")

    def _word_files(self) -> tuple[Path | None, Path | None]:
        """The edited file that the request means, and the unedited copy if it names one."""
        files = {one.name: one for one in self._tray.files()}
        original = files.pop(request.args.get("original", ""), None)
        return files.get(request.args.get("open", "")) or next(reversed(files.values()), None), original
