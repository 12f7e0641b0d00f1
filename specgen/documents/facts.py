"""Facts that only the user can know: the value of a key, or a mark that nobody can miss."""

from specgen.core.messages import Message, TextFormatter, _
from specgen.documents.templating.values import Given
from specgen.documents.tree import OpenMark
from specgen.project.keys import fields_along, kind_of
from specgen.project.models.project import Project


def fact(project: Project, formatter: TextFormatter, key: str) -> object:
    """Return the value of a dotted key, or an open mark if the project does not give it.

    Raises `ValueError` if there is no such key.
    """
    value: object = project
    titles: list[Message] = []
    for name, field in fields_along(Project, key):
        value = getattr(value, name, None)
        titles.append(Message(field.title or name))
    if value is None or value == ():
        # `Name` says nothing without `Owner`.
        title = _("{whole}, {part}", whole=titles[-2], part=titles[-1]) if len(titles) > 2 else titles[-1]
        return OpenMark(key, formatter.say(_("[To be completed: {title}]", title=title)))
    if isinstance(value, float):
        value = Given(value)
        value.kind = kind_of(field)
    return value
