"""Facts that only the user can know: the value of a key, or a mark that nobody can miss."""

from specgen.core.messages import TextFormatter, _
from specgen.documents.templating.values import Given
from specgen.documents.tree import OpenMark
from specgen.project.keys import keys_along
from specgen.project.models.project import Project


def fact(project: Project, formatter: TextFormatter, key: str) -> object:
    """Return the value of a dotted key, or an open mark if the project does not give it.

    Raises `ValueError` if there is no such key.
    """
    value: object = project
    keys = keys_along(Project, key)
    for one in keys:
        value = getattr(value, one.attribute, None)
    if value is None or value == ():
        titles = [one.title for one in keys]
        # `Name` says nothing without `Owner`.
        title = _("{whole}, {part}", whole=titles[-2], part=titles[-1]) if len(titles) > 2 else titles[-1]
        return OpenMark(key, formatter.say(_("[To be completed: {title}]", title=title)))
    if isinstance(value, float):
        value = Given(value)
        value.kind = keys[-1].kind
    return value
