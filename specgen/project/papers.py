"""The one list of the papers that specgen writes: their names, their commands and their readers."""

import re
from enum import StrEnum
from typing import Literal, Self, TypeAlias

FORMATS = ("pdf", "docx")

# A paper for `each bidder` is a letter, which is written once for every bidder that gets one.
Reader: TypeAlias = Literal["owner", "all bidders", "each bidder", "supplier"]


class Paper(StrEnum):
    """A paper, whose value is the name of its template."""

    # The name, the command that writes it, who reads it, and any files that go with it.
    # Under --watch, the papers of `build` are made in this order.
    SPECIFICATION = "specification", "build", "all bidders", "specification.json", "bid-form.xlsx"
    DESIGN_NOTE = "design-note", "build", "owner", "results.json", "variants.xlsx"
    BUDGET_REQUEST = "budget-request", "build", "all bidders", "offer-form.xlsx"
    OFFER_COMPARISON = "offer-comparison", "offers", "owner"
    ADDENDUM = "addendum", "issue", "all bidders"
    INVITATION = "invitation", "issue", "all bidders"
    EVALUATION_REPORT = "evaluation-report", "evaluate", "owner"
    LETTER_OF_QUESTIONS = "letter-of-questions", "evaluate", "each bidder"
    OPENING_RECORD = "opening-record", "evaluate", "owner"
    CHECKLIST = "checklist", "evaluate", "owner"
    QUESTION_LOG = "question-log", "evaluate", "owner"
    AWARD_SCHEDULE = "award-schedule", "evaluate", "supplier"
    CONTRACT = "contract", "award", "supplier"
    LETTER_OF_AWARD = "letter-of-award", "award", "each bidder"
    LETTER_OF_REGRET = "letter-of-regret", "award", "each bidder"
    LETTER_OF_EXCLUSION = "letter-of-exclusion", "award", "each bidder"
    TEST_PROGRAMME = "test-programme", "award", "supplier"
    TAKING_OVER_CERTIFICATE = "taking-over-certificate", "take-over", "supplier"
    ACCEPTANCE_REPORT = "acceptance-report", "accept", "supplier"

    command: str
    reader: Reader
    files: tuple[str, ...]  # the names of all its files; a letter has no fixed ones

    def __new__(cls, name: str, command: str, reader: Reader, *further_files: str) -> Self:
        paper = str.__new__(cls, name)
        paper._value_, paper.command, paper.reader = name, command, reader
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
