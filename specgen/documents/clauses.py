"""Takes the specification's blocks; adds, rewords and strikes requirements as the project says."""

import difflib
import textwrap
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from specgen.core.errors import Fault, InputError, collecting
from specgen.core.messages import TextFormatter, _
from specgen.documents.clause_text import changes_behind, requirement_from
from specgen.documents.numbering import inlines_of, numbered
from specgen.documents.templating.inline import Mention
from specgen.documents.templating.lines import Placed
from specgen.documents.templating.slots import Place
from specgen.documents.tree import Heading, Paragraph, Requirement, Span, plain_text
from specgen.project.models.documents import Clauses, OwnClause
from specgen.project.models.project import Project

_FURTHER = frozenset({"further"})  # marks the subsection that takes a section's added clauses
# Stored project files may name a section by the title that it had in an earlier release.
_FORMER_TITLES = {"delivery, payment and warranty": "delivery", "positions": "items"}
_MOST_CHANGES = 6


@dataclass
class Amendment:
    project: Project
    formatter: TextFormatter
    placed: list[Placed]
    sections: Mapping[str, str]  # printed number to anchor; a profile may leave out headings of `placed`
    struck: dict[str, str] = field(default_factory=dict)  # identifier to what a reference to it prints
    notices: list[Fault] = field(default_factory=list)

    def apply(self) -> None:
        """Rewords, adds and strikes clauses. Raises `InputError` with all that cannot be placed."""
        clauses, faults, reworded = self.project.documents.clauses, list[Fault](), set[str]()
        for name, text in clauses.reword.items():
            place = self._place("reword", name)
            with collecting(faults):
                identifier = self._reword(name, text, place)
                if identifier in clauses.strike or identifier in reworded:
                    faults.append(place.fault(f"{identifier} is changed twice; keep one of the changes"))
                reworded.add(identifier)
        for index, clause in enumerate(clauses.add):
            with collecting(faults):
                self._add(clause, partial(self._place, "add", index))
        places = {name: self._place("strike", index) for index, name in enumerate(clauses.strike)}
        for identifier, place in places.items():
            with collecting(faults):
                self._strike(identifier, place)
        if faults:
            raise InputError(faults)
        if self.struck:
            self._tell_of_references(places)

    def _reword(self, name: str, text: str, place: Place) -> str:
        """Rewords a requirement, and returns its identifier as the template spells it."""
        at = self._find(name, place)
        standard = self.placed[at].block
        assert isinstance(standard, Requirement)
        block = requirement_from(standard.identifier, text, place, self.formatter, standard)
        self.placed[at] = replace(self.placed[at], block=block)
        return standard.identifier

    def _add(self, clause: OwnClause, place_of: Callable[[str], Place]) -> None:
        if clause.id in self._identifiers().values():
            raise place_of("id").refusal(f"{clause.id} exists already; choose a new identifier, or reword it")
        if clause.after:
            at = self._find(clause.after, place_of("after")) + 1
            while (
                at < len(self.placed) and self.placed[at].place.key
            ):  # Those already added to it come first.
                at += 1
        elif clause.before:
            at = self._find(clause.before, place_of("before"))
        else:
            at = self._end_of_section(clause, place_of("section"))
        block = requirement_from(clause.id, clause.text, place_of("text"), self.formatter)
        self.placed.insert(at, Placed(block, place_of("id")))

    def _end_of_section(self, clause: OwnClause, place: Place) -> int:
        headings = {
            at: one.block for at, one in enumerate(numbered(self.placed)) if isinstance(one.block, Heading)
        }
        start = self._section(clause.section or clause.id.partition("-")[0], headings)
        if start is None:
            chapters = (one.anchor for one in headings.values() if one.level == 1)
            names = ", ".join(anchor[4:] for anchor in chapters if anchor.startswith("sec:"))
            lack = f"there is no section '{clause.section}'" if clause.section else "is missing"
            raise place.refusal(f"{lack}; write a section's number, or one of {names}")
        level = headings[start].level
        end = next(
            (at for at, one in headings.items() if at > start and one.level <= level), len(self.placed)
        )
        inner = [at for at in headings if start < at < end]
        if inner and self.placed[inner[-1]].classes != _FURTHER:
            # At the plain end, it would seem to belong to the last subsection.
            title = (Span(self.formatter.say(_("Further requirements"))),)
            self.placed.insert(end, Placed(Heading(level + 1, "", title, ""), place, _FURTHER))
            end += 1
        return end

    def _section(self, name: str, headings: dict[int, Heading]) -> int | None:
        wanted = name.casefold().removeprefix("#").removeprefix("sec:").rstrip(".")
        wanted = self.sections.get(wanted, wanted).removeprefix("sec:")
        wanted = _FORMER_TITLES.get(wanted, wanted)
        # An English title holds in any language.
        titles = wanted, self.formatter.translate(name.capitalize()).casefold()
        for at, one in sorted(headings.items(), key=lambda item: item[1].level):
            keys = (one.anchor.removeprefix("sec:"), one.number.casefold())
            if wanted in keys or plain_text(one.content).casefold() in titles:
                return at
        # A prefix names the smallest section that holds all of its requirements.
        members = [at for at, one in self._identifiers().items() if one.casefold().startswith(f"{wanted}-")]
        if not members:
            return None
        between = [one.level for at, one in headings.items() if members[0] < at < members[-1]]
        level = max(1, min(between, default=4) - 1)
        return max(
            (at for at, one in headings.items() if at < members[0] and one.level <= level), default=None
        )

    def _strike(self, identifier: str, place: Place) -> None:
        at = self._find(identifier, place)
        del self.placed[at]
        self.struck[identifier] = self.formatter.say(_("{clause} (deleted)", clause=identifier))
        above = self.placed[at - 1].block if at else None
        below = self.placed[at].block if at < len(self.placed) else None
        if isinstance(below, Paragraph):
            start = textwrap.shorten(plain_text(below.content), 60, placeholder="…")
            self.notices.append(
                place.fault(f"the text after {identifier} stays; check that it still fits: {start}")
            )
        if isinstance(above, Heading) and (
            below is None or (isinstance(below, Heading) and below.level <= above.level)
        ):
            # The heading stays, so that the other sections keep their numbers.
            self.placed.insert(at, Placed(Paragraph((Span(self.formatter.say(_("Not used."))),)), place))

    def _tell_of_references(self, places: dict[str, Place]) -> None:
        where = "the specification"
        for one in numbered(self.placed):
            where = f"section {one.block.number}" if isinstance(one.block, Heading) else where
            referrer = one.block.identifier if isinstance(one.block, Requirement) else where
            for inline in inlines_of([one.block]):
                if isinstance(inline, Mention) and inline.anchor in self.struck:
                    message = (
                        f"{referrer} still refers to {inline.anchor}, and calls it deleted; read it again"
                    )
                    self.notices.append(places[inline.anchor].fault(message))

    def _identifiers(self) -> dict[int, str]:
        return {
            at: one.block.identifier
            for at, one in enumerate(self.placed)
            if isinstance(one.block, Requirement)
        }

    def _find(self, identifier: str, place: Place) -> int:
        known = {name.upper(): at for at, name in self._identifiers().items()}
        if identifier.upper() in known:
            return known[identifier.upper()]
        close = difflib.get_close_matches(identifier.upper(), known, n=3)
        remedy = f"the nearest are {', '.join(sorted(close))}" if close else "write one that it prints"
        raise place.refusal(f"this project's specification has no {identifier}; {remedy}")

    def _place(self, *keys: str | int) -> Place:
        fault = self.project.origin.fault(("documents", "clauses", *keys), "")
        return Place(fault.file, fault.line, fault.key)


def with_clauses(project: Project, clauses: Clauses) -> Project:
    """Return the project with other own clauses."""
    return project.model_copy(update={"documents": project.documents.model_copy(update={"clauses": clauses})})


def notices_on_reworded(project: Project, standard: Mapping[str, str]) -> Iterator[Fault]:
    """Yield a notice for each rewording whose standard text is no longer the one that it replaced."""
    clauses, today = project.documents.clauses, {name.upper(): text for name, text in standard.items()}
    for name, text in clauses.reword.items():
        was, now = clauses.replaced_by(name), today.get(name.upper())
        if was and now and (changes := changes_behind(text, was, now)):
            listed = "; ".join(f'"{old}" is now "{new}"' for old, new in changes[:_MOST_CHANGES])
            message = (
                f"the standard text of {name} has changed since it was reworded ({listed}), and yours has "
                f"not followed; mend it, or take {name} out of documents.clauses.replaces if it is right"
            )
            yield project.origin.fault(("documents", "clauses", "reword", name), message)
