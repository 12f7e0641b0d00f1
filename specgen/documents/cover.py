"""Takes a project; returns the parties and facts of a cover, and the running footer."""

from specgen.core.messages import _
from specgen.documents.facts import fact
from specgen.documents.templating.values import Printer
from specgen.documents.tree import Content, Cover, Span
from specgen.project.models.identity import Party
from specgen.project.models.project import Project


def cover_of(project: Project, printer: Printer, title: str, subtitle: str, *, full_page: bool) -> Cover:
    """Return the cover with the project's parties and facts. A missing one becomes an open mark."""
    identity, say = project.project, printer.formatter.say

    def known(key: str) -> Content:
        return printer.content(fact(project, printer.formatter, f"project.{key}"))

    parties = [(say(_("Owner")), _party(identity.owner) if identity.owner else known("owner.name"))]
    if identity.engineer:
        parties.append((say(_("Engineer")), _party(identity.engineer)))
    facts = [(say(_("Location")), known("location"))] if identity.location else []
    facts += [
        (say(_("Reference")), known("reference")),
        (say(_("Revision")), known("revision")),
        (say(_("Date")), known("date")),
    ]
    return Cover(title, identity.name, subtitle, tuple(parties), tuple(facts), full_page)


def footer_of(project: Project, printer: Printer) -> str:
    """Return the line at the foot of each page: the project's reference and its revision."""
    identity = project.project
    revision = printer.formatter.say(_("Revision {revision}", revision=identity.revision))
    return " · ".join(filter(None, (identity.reference, revision)))


def _party(party: Party) -> Content:
    details = filter(None, (party.address, party.contact, party.email, party.phone))
    rest = "".join(f"\n{detail}" for detail in details)
    return (Span(party.name, bold=True), *([Span(rest)] if rest else []))
