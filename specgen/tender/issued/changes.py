"""Takes two states of a tender; returns what changed in its inputs, results and wording."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any, Literal

from specgen.tender.issued.record import Wording

# The results that an engineer looks at first, with their kinds of quantity.
MAIN_RESULTS = {
    "design.flow_m3s": "flow",
    "design.net_head_m": "head",
    "machine.type": "",
    "machine.count": "count",
    "machine.speed_rpm": "speed",
    "machine.runner_diameter_m": "diameter",
    "machine.overall_efficiency": "efficiency",
    "machine.output_power_kw": "power",
    "machine.min_flow_m3s": "flow",
    "machine.runaway_speed_rpm": "speed",
    "cavitation.suction_head_m": "head",
    "transients.design_pressure_bar": "pressure",
    "transients.closing_time_s": "time",
    "transients.allowed_rise_m": "head",
    "transients.allowed_overspeed": "percent",
    "transients.inertia_kgm2": "inertia",
    "pumping.head_m": "head",
    "pumping.electrical_power_kw": "power",
    "energy.annual_kwh": "fine_energy",
    "tender.head_m": "head",
    "tender.value_per_point": "money",
    "tender.damages_per_point": "money",
    "tender.guarantee_points.share": "percent",
    "tender.guarantee_points.weight": "factor",
}
_ON_THE_COVER = ("project.name", "project.location", "project.reference")  # The wording lacks these.
_SAME = 1e-6  # relative: less is the noise of a solver
_ALIKE = 0.5  # of their words: passages that share fewer are not versions of one
_REFERENCE = re.compile(r"\[\]\(#([^)\s]+)\)")
_LISTS_COMPARED = re.compile(r"(?:lots\.\d+\.|units\.\d+\.)?(?:tender\..*|(?!.*\.\d+(?:\.|$)).*)")


@dataclass(frozen=True)
class Snapshot:
    """A state of a tender. That of a design note has no wording."""

    revision: str
    inputs: Mapping[str, str]
    results: Mapping[str, Any]
    wording: Wording | None = None


@dataclass(frozen=True)
class ValueChange:
    """An input or a result that differs, under its dotted key."""

    key: str
    old: object
    new: object

    @property
    def kind(self) -> str | None:
        """The kind of quantity of a main result; None for any other."""
        general = re.sub(r"^lots\.|\.\d+(?=\.)", "", re.sub(r"^units\.", "machine.", self.key))
        return MAIN_RESULTS.get(general.lstrip("0123456789."))


@dataclass(frozen=True)
class RequirementChange:
    """A requirement that was added, removed or reworded, with its old and its new text."""

    id: str
    change: Literal["added", "removed", "reworded"]
    old: str | None
    new: str | None


@dataclass(frozen=True)
class PassageChange:
    """A change in the specification outside its requirements."""

    kind: str  # `data` for a table's row, `text` or `drawing`
    section: str
    old: str | None
    new: str | None


@dataclass(frozen=True)
class Changes:
    """All that differs between two states. The last two are None if either state has no wording."""

    inputs: tuple[ValueChange, ...]
    results: tuple[ValueChange, ...]
    requirements: tuple[RequirementChange, ...] | None
    passages: tuple[PassageChange, ...] | None

    def __bool__(self) -> bool:
        return bool(self.inputs or self.results or self.requirements or self.passages)


def changes_between(old: Snapshot, new: Snapshot) -> Changes:
    """Returns the inputs, results, requirements and other passages that differ between two states."""
    requirements = passages = None
    if old.wording and new.wording:
        requirements = tuple(_requirements(old.wording, new.wording))
        passages = (*_cover(old, new), *_passages(old.wording, new.wording))
    inputs = tuple(_values(old.inputs, new.inputs))
    return Changes(inputs, result_changes(old.results, new.results), requirements, passages)


def result_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> tuple[ValueChange, ...]:
    """The results that differ. Of the lists, only the units and the guarantee points are compared."""

    def leaves(results: Mapping[str, Any]) -> dict[str, Any]:
        skipped = ("specgen", "project", *(() if results.get("lots") else ("units",)))
        own = {name: part for name, part in results.items() if name not in skipped}
        return {key: value for key, value in flattened(own) if _LISTS_COMPARED.fullmatch(key)}

    return tuple(_values(leaves(old), leaves(new)))


def flattened(data: object, key: str = "") -> Iterator[tuple[str, Any]]:
    """Each value of nested data, with its dotted key."""
    if isinstance(data, Mapping | list):
        for name, value in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from flattened(value, f"{key}.{name}" if key else str(name))
    elif data is not None:
        yield key, data


def printed(text: str, *wordings: Wording) -> str:
    """A text with its references as the first of the specifications that has them prints them."""

    def name(found: re.Match[str]) -> str:
        return next((one.references[found[1]] for one in wordings if found[1] in one.references), found[0])

    return _REFERENCE.sub(name, text)


def _values(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[ValueChange]:
    for key in {**old, **new}:
        before, after = old.get(key), new.get(key)
        if isinstance(before, int | float) and isinstance(after, int | float):
            if not math.isclose(before, after, rel_tol=_SAME, abs_tol=1e-12):
                yield ValueChange(key, before, after)
        elif before != after:
            yield ValueChange(key, before, after)


def _requirements(old: Wording, new: Wording) -> Iterator[RequirementChange]:
    for name in {**new.requirements, **old.requirements}:
        before, after = old.requirements.get(name), new.requirements.get(name)
        texts = before and printed(before, new, old), after and printed(after, new)
        if before is None or after is None:
            yield RequirementChange(name, "added" if before is None else "removed", *texts)
        elif before.split() != after.split():
            yield RequirementChange(name, "reworded", *texts)


def _cover(old: Snapshot, new: Snapshot) -> Iterator[PassageChange]:
    for key in _ON_THE_COVER:
        if (before := old.inputs.get(key)) != (after := new.inputs.get(key)):
            yield PassageChange("data", "", before, after)


def _passages(old: Wording, new: Wording) -> Iterator[PassageChange]:
    matcher = SequenceMatcher(None, old.passages, new.passages, autojunk=False)
    for tag, start, end, first, last in matcher.get_opcodes():
        pairs = _paired(old.passages[start:end], new.passages[first:last]) if tag != "equal" else ()
        for before, after in pairs:
            kind, anchor, _text = after or before
            section = new.headings.get(anchor) or old.headings.get(anchor, "")
            yield PassageChange(
                kind,
                section,
                printed(before[2], new, old) if before else None,
                printed(after[2], new) if after else None,
            )


def _paired(
    old: Sequence[tuple[str, ...]], new: Sequence[tuple[str, ...]]
) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Each old passage with the next new one that is a version of it; `()` where there is none."""

    def are_versions(before: tuple[str, ...], after: tuple[str, ...]) -> bool:
        if before[:2] != after[:2]:
            return False
        same_title = before[2].partition(": ")[0] == after[2].partition(": ")[0]
        return same_title or SequenceMatcher(None, before[2].split(), after[2].split()).ratio() >= _ALIKE

    start = 0
    for before in old:
        found = next((at for at in range(start, len(new)) if are_versions(before, new[at])), None)
        if found is None:
            yield before, ()
            continue
        yield from (((), after) for after in new[start:found])
        yield before, new[found]
        start = found + 1
    yield from (((), after) for after in new[start:])
