"""Takes a message that names keys and commands; returns it with the page's fields and buttons instead."""

import re
from functools import lru_cache

from markupsafe import Markup

from specgen.core.messages import Text, _, joined
from specgen.project.keys import Key, every_key
from specgen.project.models.project import Project
from specgen.tender.decisions import Decisions
from specgen.web.wording import language, say

_Path = tuple[str, ...]
# What the page has in place of a command or an option. The pattern holds in each language of the page.
_ON_THE_PAGE: dict[str, Text] = {
    r"(?:the command |la commande |dem Befehl )?specgen offers": _("“{title}”", title=_("Offers")),
    r"specgen diff .+?(?= shows )": _("“{title}”", title=_("Revisions")),
    r"--prefer(?: [A-Z]+-\w+)?": _("“{title}”", title=_("Let the Word file win")),
    r"--original": _("“{title}”", title=_("Unedited copy")),
    r"--engine typst": "documents.pdf_engine: typst",
    r",? (?:or|ou|oder) \w+ --rate|, or name it with --issued| If the tender went out, .+ --issued\.": "",
    r"^.+?\.ya?ml:\d+: (?=[a-z_.]+: )": "",  # The field says where.
    r" \(specgen schema prints them all\)": "",
}
# What stands in quotation marks is somebody's own text. A key has a dot or an underscore, or is set to yes.
_KEY = re.compile(
    r"“[^”]*”|«[^»]*»|„[^“]*“|(?<!\w)'[^']*'"
    r"|`?(?<![\w./\\@-])([a-z]+(?:(?:_|(?:\.\d+)?\.)[a-z]+)+|[a-z]+(?=: yes\b))(?![\w/\\@-]|\.\w)`?"
)


def named(text: Text, near: str = "") -> str:
    """A message in the language of the page, with the title of a field in place of each key.

    `near` is the key that the message is about. It decides between keys of the same name.
    """
    parts = _parts(say(text), near, language())
    return "".join(words if key is None else say(_("“{title}”", title=words)) for words, key in parts)


def linked(text: Text) -> Markup:
    """Like `named`, as HTML in which each field of the project is a link."""
    link = Markup('<a href="#row:{}">{}</a>')
    return Markup().join(
        link.format(key, words) if key else words if key is None else say(_("“{title}”", title=words))
        for words, key in _parts(say(text), "", language())
    )


@lru_cache(maxsize=5000)
def _parts(text: str, near: str, _language: str) -> list[tuple[str, str | None]]:
    """Plain words come with None, and a title with its key in the project or else with an empty one."""
    if "unknown key" in text.lower() or "waterway.1.diameter: " in text:  # These tell what to type.
        return [(text, None)]
    for pattern, words in _ON_THE_PAGE.items():
        text = re.sub(pattern, say(words), text)
    parts, end = list[tuple[str, str | None]](), 0
    for found in _KEY.finditer(text):
        if found[1] and (field := _field(_without_positions(found[1]), _without_positions(near))):
            parts += (text[end : found.start()], None), field
            end = found.end()
    return [*parts, (text[end:], None)]


def _without_positions(key: str) -> _Path:
    return tuple(one for one in key.split(".") if not one.isdigit())


def _field(name: _Path, near: _Path) -> tuple[str, str] | None:
    """The title and the key of the field that a name means, which may be only the end of a key."""
    project = every_key(Project)
    if name in project:
        return _title(project[name]), ".".join(name)

    def closeness(path: _Path) -> tuple[list[bool], bool]:
        return [path[:end] == near[:end] for end in range(1, len(near) + 1)], path in project

    every = every_key(Decisions) | project
    best = max((path for path in every if path[-len(name) :] == name), key=closeness, default=None)
    return (_title(every[best][-len(name) :]), "") if best else None


def _title(keys: tuple[Key, ...]) -> str:
    return say(joined((key.title for key in keys), " › "))
