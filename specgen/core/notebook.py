"""Where a calculation writes down its steps, checks, findings and assumptions."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, ParamSpec, Self, TypeAlias, TypeVar, get_args

from specgen.core.formula import Formula, Step
from specgen.core.messages import Message, Text
from specgen.core.plain import UNLISTED

P = ParamSpec("P")
T = TypeVar("T")
Severity: TypeAlias = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Finding:
    """Something that the user should know of the design. Severity `error` is a failed design check."""

    code: str
    severity: Severity
    message: Message


def by_severity(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Sorts findings so that errors come first, then warnings, then notes."""
    return tuple(sorted(findings, key=lambda finding: get_args(Severity).index(finding.severity)))


@dataclass(frozen=True)
class Check:
    code: str
    title: Text
    value: Text
    limit: Text
    outcome: Literal["passed", "warning", "error"]


@dataclass(frozen=True)
class Assumption:
    """A value that the project left open and the calculation chose."""

    key: str
    title: Text
    value: Text
    reason: Text


@dataclass
class Notebook:
    """Collects the steps, checks and findings of a calculation. A trial gets a notebook of its own."""

    steps: dict[str, list[Step]] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    limits: list[Message] = field(default_factory=list)
    features: set[str] = field(default_factory=set)

    def sheet(self, topic: str) -> "Sheet":
        """The sheet that records the steps of a topic, which a template prints with `steps(topic)`."""
        return Sheet(self.steps.setdefault(topic, []))

    def find(self, code: str, severity: Severity, message: Message) -> None:
        """Records a finding, unless the same one is already there."""
        finding = Finding(code, severity, message)
        if finding not in self.findings:
            self.findings.append(finding)

    def warn(self, code: str, template: str, /, **values: object) -> None:
        """Record a warning. Here and in `note` and `limit`, the template is marked for translation."""
        self.find(code, "warning", Message(template, tuple(values.items())))

    def note(self, code: str, template: str, /, **values: object) -> None:
        """Records a finding that informs the user and asks for no action."""
        self.find(code, "note", Message(template, tuple(values.items())))

    def check(
        self,
        code: str,
        title: Text,
        *,
        passed: bool,
        value: Text,
        limit: Text,
        failure: Message,
        severity: Literal["error", "warning"] = "error",
    ) -> None:
        """Adds a row to the table of checks; one that fails is also a finding, which says what to do."""
        self.checks.append(Check(code, title, value, limit, "passed" if passed else severity))
        if not passed:
            self.find(code, severity, failure)

    def assume(self, key: str, title: Text, value: Text, reason: Text) -> None:
        """Records the value that was taken for a key which the user left out. The first for a key counts."""
        if all(assumption.key != key for assumption in self.assumptions):
            self.assumptions.append(Assumption(key, title, value, reason))

    def limit(self, template: str, /, **values: object) -> None:
        """Records a limit of a method that this study used."""
        if (message := Message(template, tuple(values.items()))) not in self.limits:
            self.limits.append(message)

    def uses(self, *features: str) -> None:
        """Marks features as in use, so that the defaults of keys with `only=feature` are listed."""
        self.features.update(features)


@dataclass(frozen=True, kw_only=True)
class Notes:
    """What notebooks collected, as part of a finished result."""

    checks: tuple[Check, ...] = ()
    findings: tuple[Finding, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    steps: Mapping[str, tuple[Step, ...]] = field(default_factory=dict, metadata=UNLISTED)  # by topic
    limits: tuple[Message, ...] = field(default=(), metadata=UNLISTED)
    features: frozenset[str] = field(default=frozenset(), metadata=UNLISTED)

    def with_notes(self, *books: "Notebook | Notes") -> Self:
        """A copy whose notes are those of these books, in their order. List `self` to keep its own."""
        steps: dict[str, tuple[Step, ...]] = {}
        assumptions: dict[str, Assumption] = {}
        for book in books:
            steps |= {topic: (*steps.get(topic, ()), *more) for topic, more in book.steps.items() if more}
            assumptions |= {one.key: one for one in book.assumptions if one.key not in assumptions}
        return replace(
            self,
            checks=tuple(one for book in books for one in book.checks),
            findings=by_severity(once_each(one for book in books for one in book.findings)),
            assumptions=tuple(assumptions.values()),
            steps=steps,
            limits=once_each(one for book in books for one in book.limits),
            features=frozenset(one for book in books for one in book.features),
        )


def once_each(items: Iterable[T]) -> tuple[T, ...]:
    """The items in their order, without repeats. They need not be hashable."""
    every = list(items)
    return tuple(one for index, one in enumerate(every) if every.index(one) == index)


@dataclass(frozen=True)
class Sheet:
    """Records the steps of one topic: `sheet(formula)(arguments)` returns the number and adds a step."""

    steps: list[Step]

    def __call__(
        self,
        formula: Formula[P],
        title: Text | None = None,
        symbol: str | None = None,
        /,
        *,
        note: Text | None = None,
        **renamed: str,
    ) -> Callable[P, float]:
        if self is UNWRITTEN:
            return formula.function

        def run(*args: P.args, **kwargs: P.kwargs) -> float:
            result, values = formula(*args, **kwargs), formula.values_of(args, kwargs)
            heading, name = title or formula.title, symbol or formula.symbol
            self.steps.append(Step(formula, values, result, heading, name, renamed, note))
            return result

        return run


UNWRITTEN = Sheet([])  # It records nothing, and so is quick and takes arrays.
