"""The versions of a specification that an edit is held against."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from specgen.documents.clauses import with_clauses
from specgen.documents.composing import Composer, standard_texts
from specgen.edits.keys import Keys
from specgen.edits.printed import Printed
from specgen.edits.result import KeyBehind
from specgen.edits.word_file import WordFile, with_todays_bookmarks
from specgen.project.changes import with_keys
from specgen.project.models.documents import Clauses
from specgen.project.models.project import Project
from specgen.study.study import Study
from specgen.tender.calculation import calculate
from specgen.tender.issued.revisions import inputs_of
from specgen.writers.docx.passages import LINK, Kind, Passage, digest


def study_for(project: Project) -> Study:
    """Calculate a project without its variants and its level of prices, which reach no specification."""
    return calculate(with_keys(project, {"variants": None, "sizing.offers": None}), brief=True)


@dataclass
class States:
    """The Word file, today's specification, and the standard one, which lacks the project's own clauses."""

    study: Study
    file: WordFile
    finds_keys: bool

    def __post_init__(self) -> None:
        project, language = self.study.project, self.file.baseline.language
        self.composer = Composer(self.study, language=language)
        self.today = self.standard = Printed.of(self.composer)
        plain = self.study.for_bidders  # The specification shows no figure of an adopted offer.
        if project.documents.clauses != Clauses():
            plain = replace(plain, project=with_clauses(plain.project, Clauses()))
            self.standard = Printed.of(Composer(plain, language=language))
        self._keys = Keys(plain, self.composer.formatter, self.standard.texts)
        self.file = with_todays_bookmarks(self.file, self.today)
        versions = (self.file.earlier.passages, self.standard.passages, self.today.passages)
        # The text for each checksum of the baseline, as far as one of the versions has it.
        self.known = {digest(one.text): one.text for passages in versions for one in passages}

    @cached_property
    def replaced(self) -> dict[str, str]:
        """The text of each standard clause in the project's language, for `documents.clauses.replaces`."""
        return standard_texts(self.study)

    @cached_property
    def has_issued_inputs(self) -> bool:
        """Whether the file is that of an issued revision whose site and terms the project still has."""
        if not self.file.revision:
            return False
        old, new = self.file.revision.record.inputs, inputs_of(self.study.project.origin.path)
        ignored = ("documents.", "project.revision", "project.date", "project.change")
        return all(old.get(key) == new.get(key) for key in {*old, *new} if not key.startswith(ignored))

    def keys_behind(self, passage: str, edited: str | None) -> tuple[KeyBehind, ...]:
        """Return the keys whose values an edit takes out of a passage of the standard specification."""
        return self._keys.behind(passage, edited or "") if self.finds_keys else ()

    def shown(self, text: str) -> str:
        """Return a passage's text with its references as they are printed."""
        labels = {**self.today.labels, **self.file.baseline.labels, **dict(self.file.edited.references)}
        return LINK.sub(lambda link: labels.get(link[1], "?"), text)

    def place(self, passages: Sequence[Passage], at: int, kind: Kind) -> str:
        """Return the section in which a passage stands, with its table or the requirement before it."""
        if kind is Kind.MARGIN:
            return "on the pages"
        detail = ""
        for index in range(min(at - (kind is not Kind.HEADING), len(passages) - 1), -1, -1):
            one = passages[index]
            if one.kind is Kind.HEADING:
                return ", ".join(filter(None, (self._titled(one), detail)))
            if kind is Kind.ROW and one.kind is Kind.CAPTION and not detail:
                is_ours = all(row.kind is Kind.ROW for row in passages[index + 1 : at])
                detail = self._titled(one) if is_ours else ""
            elif one.identifier and not detail and kind is not Kind.REQUIREMENT:
                detail = f"after {one.identifier}"
        return "cover"

    def bookmark_of(self, title: Passage) -> str:
        """Return the bookmark that a heading or a caption of the Word file has today, or else nothing."""
        namesakes = (one for one in self.today.passages if one.kind is title.kind and one.text == title.text)
        names = (*title.bookmarks, *(one.bookmarks[0] for one in namesakes))
        return next((name for name in names if name in self.today.labels), "")

    def _titled(self, title: Passage) -> str:
        label = self.today.labels.get(self.bookmark_of(title), "")
        text = " ".join(self.shown(title.text).split())
        words = text.split(maxsplit=1)[-1] if label and title.kind is Kind.CAPTION else text
        return text if label in ("", text) else f"{label} {words}"
