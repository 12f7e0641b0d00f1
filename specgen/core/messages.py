"""Text that is worded now and translated when it is printed."""

from collections.abc import Iterable
from typing import TypeAlias

from specgen.core.frozen import frozen


@frozen
class Message:
    """An English sentence of ours, with its values.

    `{loss:head}` prints a value as the kind `head`, and `{loss:head=}` with all its digits.
    A tuple of texts is printed as a list, and `$H_b$` is a symbol.
    """

    template: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        from specgen.core.voice import ENGLISH  # The voice needs this module first.

        return ENGLISH.say(self)


# A plain string is the user's own text: it is never translated or read as markup.
Text: TypeAlias = str | Message


def _(template: str, /, **values: object) -> Message:
    """Mark a literal for the translation catalogues."""
    return Message(template, tuple(values.items()))


def joined(parts: Iterable[Text], separator: str) -> Message:
    """Texts in a row, each translated on its own."""
    values = tuple((f"part{index}", part) for index, part in enumerate(parts))
    return Message(separator.join(f"{{{name}}}" for name, _part in values), values)
