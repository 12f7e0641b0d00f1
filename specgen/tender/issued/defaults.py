"""The defaults of the keys under `tender`, which a record keeps because a later specgen may have others."""

from collections.abc import Mapping
from typing import Any, TypeAlias, TypeVar

from specgen.project.keys import keys_of
from specgen.project.models.fields import Section
from specgen.project.models.project import Project

Defaults: TypeAlias = Mapping[str, Any]  # nested like the project file, each value as a user would type it
AnySection = TypeVar("AnySection", bound=Section)


def defaults_of(section: Section) -> Defaults:
    """Returns this specgen's default for each key of a section and of the sections in it."""
    defaults: dict[str, Any] = {}
    for key in keys_of(type(section)).values():
        value = getattr(section, key.attribute)
        defaults[key.name] = defaults_of(value) if isinstance(value, Section) else key.default
    return defaults


def with_defaults(project: Project, defaults: Defaults) -> Project:
    """Returns the project in which each key that `tender` leaves out has the default that was kept."""
    return project.model_copy(update={"tender": _with_defaults(project.tender, defaults)})


def _with_defaults(section: AnySection, defaults: Defaults) -> AnySection:
    values = dict(section)
    for key in keys_of(type(section)).values():
        name = key.attribute
        kept = defaults.get(key.name, key.default)
        if isinstance(values[name], Section):
            values[name] = _with_defaults(values[name], kept or {})
        elif name not in section.model_fields_set and kept != key.default:
            values[name] = key.read(kept)
    # The keys still count as left out, since some terms depend on whether the user gave them.
    return section.model_construct(section.model_fields_set, **values)
