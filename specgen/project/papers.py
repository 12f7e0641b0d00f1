"""The one list of the papers that specgen writes: their names, titles, commands and readers."""

import re
from enum import StrEnum
from typing import Literal, Self, TypeAlias

from specgen.core.messages import Message, _

FORMATS = ("pdf", "docx")

# A paper for `each bidder` is a letter, which is written once for every bidder that gets one.
Reader: TypeAlias = Literal["owner", "all bidders", "each bidder", "supplier"]


class Paper(StrEnum):
    """A paper, whose value is the name of its template."""

    # The name, the title on the page, the command that writes it, its reader, and any files that go with it.
    # Under --watch, the papers of `build` are made in this order.
    SPECIFICATION = (
        "specification",
        _("Tender specification"),
        "build",
        "all bidders",
        "specification.json",
        "bid-form.xlsx",
    )
    DESIGN_NOTE = "design-note", _("Design note"), "build", "owner", "results.json", "variants.xlsx"
    BUDGET_REQUEST = (
        "budget-request",
        _("Request for a budget offer"),
        "build",
        "all bidders",
        "offer-form.xlsx",
    )
    OFFER_COMPARISON = "offer-comparison", _("Comparison of budget offers"), "offers", "owner"
    ADDENDUM = "addendum", _("Addendum"), "issue", "all bidders"
    INVITATION = "invitation", _("Invitation to bid"), "issue", "all bidders"
    EVALUATION_REPORT = "evaluation-report", _("Evaluation of bids"), "evaluate", "owner"
    LETTER_OF_QUESTIONS = "letter-of-questions", _("Letter of questions"), "evaluate", "each bidder"
    OPENING_RECORD = "opening-record", _("Record of the opening"), "evaluate", "owner"
    CHECKLIST = "checklist", _("Checklist before the award"), "evaluate", "owner"
    QUESTION_LOG = "question-log", _("Log of questions and answers"), "evaluate", "owner"
    AWARD_SCHEDULE = "award-schedule", _("Contract schedule"), "evaluate", "supplier"
    CONTRACT = "contract", _("Contract of supply"), "award", "supplier"
    LETTER_OF_AWARD = "letter-of-award", _("Letter of award"), "award", "each bidder"
    LETTER_OF_REGRET = "letter-of-regret", _("Letter of regret"), "award", "each bidder"
    LETTER_OF_EXCLUSION = "letter-of-exclusion", _("Letter of exclusion"), "award", "each bidder"
    TEST_PROGRAMME = "test-programme", _("Programme of the acceptance test"), "award", "supplier"
    TAKING_OVER_CERTIFICATE = "taking-over-certificate", _("Taking-over certificate"), "take-over", "supplier"
    ACCEPTANCE_REPORT = "acceptance-report", _("Acceptance test report"), "accept", "supplier"

    caption: Message  # A string's `title` is a method.
    command: str
    reader: Reader
    files: tuple[str, ...]  # the names of all its files; a letter has no fixed ones

    def __new__(cls, name: str, caption: Message, command: str, reader: Reader, *further_files: str) -> Self:
        paper = str.__new__(cls, name)
        paper._value_, paper.caption, paper.command, paper.reader = name, caption, command, reader
        own = (f"{name}.{suffix}" for suffix in FORMATS)
        paper.files = () if reader == "each bidder" else (*own, *further_files)
        return paper

    @property
    def stem(self) -> str:
        """How the names of its files start. `letter-of-questions` is saved as `questions-BIDDER`."""
        return f"{self.removeprefix('letter-of-')}-" if self.reader == "each bidder" else self.value

    def has_file(self, name: str) -> bool:
        """Whether a file of this name is one of this paper's, or is named like one of its letters."""
        if self.reader != "each bidder":
            return name in self.files
        return bool(re.fullmatch(rf"{self.stem}[\w-]+\.(?:{'|'.join(FORMATS)})", name))


def papers_of(command: str) -> tuple[Paper, ...]:
    """Returns the papers that a command can write."""
    return tuple(paper for paper in Paper if paper.command == command)


def is_for_bidders(file: str) -> bool:
    """Whether a file may be sent to every bidder. A file that the list does not name never may."""
    return any(paper.has_file(file) for paper in Paper if paper.reader == "all bidders")
