"""Keeps the keys of the variants on their parts while the page adds, moves and removes the items of a list.

A key such as `waterway.2.diameter` names a part by its number, and would else change another part unnoticed.
"""

from typing import NamedTuple

from specgen.core.messages import Message, _
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data, value_at
from specgen.project.yaml_editor import YamlEditor
from specgen.web.tags import Tags


class Tagged(NamedTuple):
    """The data of a project file, with the tags of its lists."""

    data: Data
    tags: Tags


def renumber_variants(editor: YamlEditor, before: Tagged, tags: Tags) -> list[Message]:
    """Renumber the keys after an edit. A key whose part is gone is taken out, and gets a notice."""
    variants, after, notices = editor.get(("variants",)), Tagged(editor.data, tags), []
    for index in range(len(variants) if isinstance(variants, list) else 0):
        keys = editor.get(place := ("variants", index, "set"))
        new = {key: _followed(key, before, after) for key in keys} if isinstance(keys, dict) else {}
        moved = {key: name for key, name in new.items() if name and name != key}
        for key in (key for key in new if new[key] is None):
            editor.remove((*place, key))
            text = _(
                "The variant “{name}” no longer sets {key}, since that part is gone. Undo brings both back.",
                name=editor.get(("variants", index, "name")) or index + 1,
                key=key,
            )
            notices.append(text)
        # Two keys may change places, so each goes by way of a spare name.
        for key in moved:
            editor.move((*place, key), f"{key} (moving)")
        for key, name in moved.items():
            editor.move((*place, f"{key} (moving)"), name)
    return notices


def _followed(key: str, before: Tagged, after: Tagged) -> str | None:
    """The key that now leads where this one did, or None if its item was removed."""
    parts, old, new, tagged = key.split("."), before.data, after.data, KeyPath()
    for at, part in enumerate(one.strip() for one in key.split(".")):
        if not part.isdecimal():
            old, new, tagged = value_at(old, (part,)), value_at(new, (part,)), (*tagged, part)
            continue
        old, new, index = old or [], new or [], int(part) - 1
        if not isinstance(old, list) or not isinstance(new, list) or index < 0:
            break
        if index >= len(old):  # The variant adds an item after the last.
            parts[at] = str(index + 1 + len(new) - len(old))
            break
        tag, tags = before.tags.of(tagged, len(old))[index], after.tags.of(tagged, len(new))
        if tag not in tags:
            return None
        parts[at] = str(tags.index(tag) + 1)
        old, new, tagged = old[index], new[tags.index(tag)], (*tagged, tag)
    return ".".join(parts)
