"""Facts that only the user can know: the value of a key, or a mark that nobody can miss."""

from pydantic import BaseModel

from specgen.core.messages import Message, TextFormatter, _
from specgen.documents.templating.values import Given
from specgen.documents.tree import OpenMark
from specgen.project.keys import kind_of, models_of
from specgen.project.models.fields import suggest
from specgen.project.models.project import Project


def fact(project: Project, formatter: TextFormatter, key: str) -> object:
    """Return the value of a dotted key, or an open mark if the project does not give it.

    Raises `ValueError` if there is no such key.
    """
    value: object = project
    models: list[type[BaseModel]] = [Project]
    titles: list[Message] = []
    for part in key.split("."):
        fields = {
            field.alias or name: (name, field)
            for model in models
            for name, field in model.model_fields.items()
        }
        if part not in fields:
            raise ValueError(
                f"the project file has no key {key}; for '{part}', {suggest(part, list(fields))}"
            )
        name, field = fields[part]
        value, models = getattr(value, name, None), models_of(field)
        titles.append(Message(field.title or name))
    if value is None or value == ():
        # `Name` says nothing without `Owner`.
        title = _("{whole}, {part}", whole=titles[-2], part=titles[-1]) if len(titles) > 2 else titles[-1]
        return OpenMark(key, formatter.say(_("[To be completed: {title}]", title=title)))
    if isinstance(value, float):
        value = Given(value)
        value.kind = kind_of(field)
    return value
