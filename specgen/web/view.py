"""Takes the desk; returns the form, and the design with each fault and open fact tied to its field."""

from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from flask import render_template

from specgen.core.errors import Fault
from specgen.core.messages import Message, Text, _
from specgen.core.notebook import by_severity
from specgen.project.records.daily import DailyRecord
from specgen.publishing.summary import figures
from specgen.study.study import Study
from specgen.tender.open_facts import assumed_facts, open_facts
from specgen.web.desk import Desk
from specgen.web.folder import Folder
from specgen.web.form import Form
from specgen.web.naming import named
from specgen.web.progress import progress_of
from specgen.web.wording import formatter, say


class Pointer(NamedTuple):
    """A line of a list to work through."""

    key: str  # of the field that it leads to; empty if there is none
    place: Text
    text: Text


def view_of(desk: Desk) -> dict[str, object]:
    """What the script puts into the page: the HTML of each part, and the state of the buttons."""
    files, outcome = desk.stamp_of_files(), desk.calculator.outcome()
    version = desk.ledgers.version("")  # None while the project file cannot be read as YAML
    study, form = outcome.study, Form(version.data, version.tags) if version else None
    faults = pointers(outcome.faults, desk.folder, form)
    last = outcome.last_study  # so that the form does not jump while an entry is half made
    facts = _open_facts(last, form) if last and form else []
    reading = last.hydrology.reading if last and last.hydrology else None
    parts = {
        "form": render_template("form.html", form=form, reading=reading, record=_record_mark(last)),
        "faults": render_template("faults.html", faults=faults),
        "progress": render_template("progress.html", progress=progress_of(desk, outcome)),
    }
    if study and form:
        parts["design"] = _design(study, form, facts)
    revision = last.project.project.revision if last else ""
    ask = _(
        "Issue revision {name}? It cannot be changed afterwards, and bids are judged by it.", name=revision
    )
    return {
        "version": version.number if version else 0,
        "stamp": outcome.stamp,
        "files": files,
        "name": study.project.project.name if study else None,
        "issue": say(_("Issue revision {name}", name=revision)),
        "confirmIssue": say(ask),
        "canUndo": desk.ledgers.next_for("undo") is not None,
        "canRedo": desk.ledgers.next_for("redo") is not None,
        "parts": parts,
    }


def shown(value: float | None, kind: str, *, exact: bool = False) -> str:
    """A figure with the unit and digits of its kind of quantity, or a dash if there is none."""
    return "–" if value is None else formatter().quantity(value, kind, exact=exact)


def record_of(study: Study | None) -> DailyRecord | None:
    """The river record of a study, if there is a study and it has one."""
    return study.inflow.record if study and study.inflow else None


def _record_mark(study: Study | None) -> str:
    """Changes with the flows of the record, so that its plot is drawn only then."""
    record = record_of(study)
    return sha256(record.days.tobytes() + record.flows.tobytes()).hexdigest()[:16] if record else ""


def pointers(faults: Iterable[Fault], folder: Folder, form: Form | None) -> list[Pointer]:
    """The faults as a list. Each is also put at its field."""
    return [_pointer(fault, folder, form) for fault in faults]


def _pointer(fault: Fault, folder: Folder, form: Form | None) -> Pointer:
    file, line = Path(fault.file), say(_("line {number}", number=fault.line)) if fault.line else ""
    place = ", ".join(filter(None, (file.name, line, fault.label or fault.key)))
    text = named(fault.message, fault.key)
    text = text[:1].upper() + text[1:]
    is_own = form is not None and file == (folder.path / form.root.file if form.root.file else folder.file)
    row = form and (form.nearest(fault.key) if is_own else form.naming(fault.file))
    if form and file == folder.file and not fault.key:
        return Pointer("", _("Project"), text)
    if not form or not row:
        return Pointer("", place, text)
    row.faults.append(text if is_own else f"{place}: {named(fault.message)}")
    return Pointer(row.key, form.place_of(row), row.faults[-1])


def _open_facts(study: Study, form: Form) -> list[Pointer]:
    """The open facts as a list. Each is also put at its field, unless that has been filled meanwhile."""
    facts = open_facts(study)
    for fact in facts:
        if (row := form.nearest(fact.key)) and not row.text:
            row.open_fact, row.example = Message(fact.meaning), row.example or fact.example
    return [_fact(fact.key, fact.meaning, form) for fact in facts]


def _fact(key: str, meaning: str, form: Form) -> Pointer:
    row = form.nearest(key)
    return Pointer(row.key if row else "", form.place_of(row) if row else key, Message(meaning))


def _design(study: Study, form: Form, facts: list[Pointer]) -> str:
    groups = {title: [line for line in lines if line[1]] for title, lines in figures(study).items()}
    machines = [lot.machine for lot in study.all_lots]
    names = (f"{one.alike} × " * (one.alike > 1) + say(one.name) for one in machines)
    main = (
        (_("Net head"), study.design.net_head_m, "head"),
        (_("Flow"), study.design.flow_m3s, "flow"),
        (_("Output"), study.design.output_power_kw, "power"),
        (_("Energy a year"), study.energy and study.energy.annual_kwh, "energy"),
        (_("Speed"), len(machines) == 1 and machines[0].speed_rpm, "speed"),
    )
    return render_template(
        "design.html",
        study=study,
        headline=" + ".join(names),
        reasons=dict.fromkeys(say(machine.choice) for machine in machines),
        main_figures=[(label, shown(value, kind)) for label, value, kind in main if value],
        findings=by_severity(study.findings),
        facts=facts,
        assumed=[_fact(fact.key, fact.meaning, form) for fact in assumed_facts(study)],
        figures={title: lines for title, lines in groups.items() if lines},
    )
