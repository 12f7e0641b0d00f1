"""Takes the specification's blocks; adds, rewords and strikes requirements as the project says."""

import difflib
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from specgen.core.errors import Fault, InputError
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
    _faults: list[Fault] = field(default_factory=list)

    def apply(self) -> None:
        """Rewords, adds and strikes clauses. Raises `InputError` with all that cannot be placed."""
        clauses = self.project.documents.clauses
        reworded: set[str] = set()
        for name, text in clauses.reword.items():
            place = self._place("reword", name)
            if (at := self._find(name, place)) is not None:
                identifier = self._identifiers()[at]
                if identifier in clauses.strike or identifier in reworded:
                    self._faults.append(
                        place.fault(f"{identifier} is changed twice; keep one of the changes")
                    )
                reworded.add(identifier)
                self._reword(at, text, place)
        for index, clause in enumerate(clauses.add):
            self._add(clause, index)
        places = {name: self._place("strike", index) for index, name in enumerate(clauses.strike)}
        for identifier, place in places.items():
            self._strike(identifier, place)
        if self._faults:
            raise InputError(self._faults)
        if self.struck:
            self._tell_of_references(places)

    def _reword(self, at: int, text: str, place: Place) -> None:
        standard = self.placed[at].block
        assert isinstance(standard, Requirement)
        block = requirement_from(standard.identifier, text, place, self.formatter, standard)
        self.placed[at] = replace(self.placed[at], block=block)

    def _add(self, clause: OwnClause, index: int) -> None:
        place = self._place("add", index, "id")
        if clause.id in self._identifiers().values():
            self._faults.append(
                place.fault(f"{clause.id} exists already; choose a new identifier, or reword it")
            )
            return
        if clause.after:
            at = self._after(clause.after, self._place("add", index, "after"))
        elif clause.before:
            at = self._find(clause.before, self._place("add", index, "before"))
        else:
            at = self._end_of_section(clause, self._place("add", index, "section"))
        if at is not None:
            block = requirement_from(
                clause.id, clause.text, self._place("add", index, "text"), self.formatter
            )
            self.placed.insert(at, Placed(block, place))

    def _after(self, identifier: str, place: Place) -> int | None:
        """The index at which to add a clause: after this requirement and those already added to it."""
        at = self._find(identifier, place)
        if at is None:
            return None
        return next(
            (end for end in range(at + 1, len(self.placed)) if not self.placed[end].place.key),
            len(self.placed),
        )

    def _end_of_section(self, clause: OwnClause, place: Place) -> int | None:
        headings = {
            at: one.block for at, one in enumerate(numbered(self.placed)) if isinstance(one.block, Heading)
        }
        start = self._section(clause.section or clause.id.partition("-")[0], headings)
        if start is None:
            names = ", ".join(
                one.anchor[4:]
                for one in headings.values()
                if one.level == 1 and one.anchor.startswith("sec:")
            )
            lack = f"there is no section '{clause.section}'" if clause.section else "is missing"
            self._faults.append(place.fault(f"{lack}; write a section's number, or one of {names}"))
            return None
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
        if (at := self._find(identifier, place)) is None:
            return
        del self.placed[at]
        self.struck[identifier] = self.formatter.say(_("{clause} (deleted)", clause=identifier))
        above, below = (
            self.placed[one].block if 0 <= one < len(self.placed) else None for one in (at - 1, at)
        )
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

    def _find(self, identifier: str, place: Place) -> int | None:
        known = {name.upper(): at for at, name in self._identifiers().items()}
        if identifier.upper() in known:
            return known[identifier.upper()]
        close = difflib.get_close_matches(identifier.upper(), known, n=3)
        remedy = f"the nearest are {', '.join(sorted(close))}" if close else "write one that it prints"
        self._faults.append(place.fault(f"this project's specification has no {identifier}; {remedy}"))
        return None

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
