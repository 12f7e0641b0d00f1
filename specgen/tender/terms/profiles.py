"""Takes a study; returns the profile of its specification, and which clauses print."""

from functools import cached_property

from specgen.core.messages import Message, in_context
from specgen.project.models.conditions import Profile
from specgen.project.models.project import Project
from specgen.tender.terms.clause_marks import Marks, marks_of
from specgen.tender.terms.traits import Traits

# The units that IEC 61116 covers.
_LARGEST_SMALL_UNIT_KW = 15_000.0
_LARGEST_SMALL_RUNNER_M = 3.0
# The plants that get the short specification. Both are ours.
_LARGEST_SHORT_KW = 100.0
_LARGEST_SHORT_CATALOGUE_KW = 300.0


class Profiled(Traits):
    """How long the specification is. It holds the marks on each clause against the project."""

    @cached_property
    def _each_lot(self) -> list[Traits]:
        """One specification serves all lots, so what it leaves out is decided for them together."""
        return [Traits(lot) for lot in self.lot.study.all_lots]

    @property
    def small(self) -> bool:
        """Whether every unit is of the size that IEC 61116 covers."""
        return all(
            unit.kind.has_trough
            or (
                unit.shaft_power_kw <= _LARGEST_SMALL_UNIT_KW
                and unit.runner_diameter_m <= _LARGEST_SMALL_RUNNER_M
            )
            for unit in self.lot.study.units
        )

    @cached_property
    def profile(self) -> Profile:
        """The profile that the project gives, or else the one that suits the plant's size and kind."""
        if given := self.lot.project.tender.profile:
            return given
        if not self.small:
            return Profile.FULL
        from_catalogue = all(one.only("has_catalogue_flow") for one in self._each_lot)
        largest = _LARGEST_SHORT_CATALOGUE_KW if from_catalogue else _LARGEST_SHORT_KW
        power = sum(unit.shaft_power_kw for unit in self.lot.study.units)
        return Profile.SHORT if power <= largest else Profile.STANDARD

    @property
    def profile_name(self) -> Message:
        """The profile as a paper prints it."""
        names = {
            Profile.SHORT: in_context("profile", "short"),
            Profile.STANDARD: in_context("profile", "standard"),
            Profile.FULL: in_context("profile", "full"),
        }
        return names[self.profile]

    @property
    def short(self) -> bool:
        """Whether the profile is the short one."""
        return self.profile is Profile.SHORT

    @property
    def full(self) -> bool:
        """Whether the profile is the full one."""
        return self.profile is Profile.FULL

    def includes(self, profile: Profile) -> bool:
        """Whether the specification has what that profile has: it is of that profile or of a longer one."""
        return list(Profile).index(profile) <= list(Profile).index(self.profile)

    @cached_property
    def marks(self) -> dict[str, Marks]:
        """The marks of the clauses in this project's templates, by identifier."""
        return marks_of(self.lot.project)

    def cause_against(self, identifier: str) -> str | None:
        """Return why a clause is left out, as the start of a sentence, or None if it is not."""
        marks, project = self.marks.get(identifier, Marks()), self.lot.project
        if any(is_given(project, key) for key in marks.keys):
            return None
        if marks.own_conditions and project.tender.conditions.standard:
            return "the standard conditions leave out"
        if all(_is_about_kept_parts(marks, one) for one in self._each_lot):
            return "the parts that are kept leave out"
        return None if self.includes(marks.profile) else f"the {self.profile} profile leaves out"

    @property
    def left_out(self) -> dict[str, tuple[str, ...]]:
        """The clauses that their marks leave out, each with the keys that would bring it back."""
        return {name: marks.keys for name, marks in self.marks.items() if self.cause_against(name)}

    def prints(self, identifier: str) -> bool:
        """Whether a clause's marks let it print, or the project asks for it by name."""
        return not self.cause_against(identifier) or identifier in named(self.lot.project)

    def keeps(self, identifier: str) -> bool:
        """Whether a clause stands, with its figures at least, so that the words around it still fit."""
        clauses = self.lot.project.documents.clauses
        return not clauses.changes(identifier) or clauses.keeps_figures(identifier)


def named(project: Project) -> dict[str, tuple[str | int, ...]]:
    """Return the clauses that a project rewords, adds to or makes mandatory, each with the key that does."""
    clauses, path = project.documents.clauses, ("documents", "clauses")
    return {
        **{name.upper(): ("tender", "mandatory", at) for at, name in enumerate(project.tender.mandatory)},
        **{
            name.upper(): (*path, "add", at, side)
            for at, one in enumerate(clauses.add)
            for side, name in (("after", one.after), ("before", one.before))
            if name
        },
        **{name.upper(): (*path, "reword", name) for name in clauses.reword},
    }


def _is_about_kept_parts(marks: Marks, lot: Traits) -> bool:
    return lot.refurbishment and bool(
        (marks.new and not lot.renews(*set(marks.new) - {"plant"}))
        or (marks.worked_on and not lot.works_on(*marks.worked_on))
    )


def is_given(project: Project, key: str) -> bool:
    """Whether the project file has this dotted key."""
    *sections, name = key.split(".")
    model: object = project
    for section in sections:
        model = getattr(model, section, None)
    return name in getattr(model, "model_fields_set", ())
