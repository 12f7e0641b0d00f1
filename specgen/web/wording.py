"""The language of the page, which is the user's choice and not that of the papers.

A template marks its words with `_("…")`, and any `Message` that it prints is translated on the way out.
"""

from functools import cache, lru_cache

from flask import Flask, g, request

from specgen.core.messages import ENGLISH, Message, Text, TextFormatter, _, keywords
from specgen.documents.language.catalogue import read_translations
from specgen.documents.languages import LOCALE, LocaleFormatter, Translator
from specgen.project.papers import papers_of

LANGUAGES = {"en": "English", "fr": "Français", "de": "Deutsch"}

# The choices of keys that are words. A name, such as francis or typst, is shown as the file has it.
_CHOICES = keywords(
    "accumulator acoustic added admit asynchronous battery bellmouth belt bend branch bulb "
    "butterfly bypass canal cast-iron civil-works clamp-on comma compare compliant concrete "
    "conical-square cost "
    "counterweight coupled crossflow current-meters cylindrical-oblique cylindrical-square design "
    "direct drinking ductile-iron electric electromagnetic energy excluded flow flume full gate "
    "gearbox geared grid grp inclined inlet island junction keep level linear linear-flow linear-opening "
    "linked liquidated-damages loss mechanical new no none oil open-flume outlet overhaul overhung owner "
    "penalty penstock pipe pit plunger point power pressure pressure-time projecting propeller "
    "pump-as-turbine pump-turbine quadratic rectangular reducer removed reworded river rock round "
    "round-nosed rounded screw sea sharp short simplicity site spherical spring steel "
    "storage-pump supervision supplier surge-tank synchronous thermodynamic to-clarify trash-rack tunnel "
    "valve vertical waste water weir yes "
) | {paper.value: paper.caption for paper in papers_of("build")}


def language() -> str:
    """The language that the address names, or else the one that the browser prefers."""
    if (known := g.get("language")) is None:  # A large form asks many thousand times.
        asked = (request.args.get("lang", ""), *request.accept_languages.values())
        known = g.language = next((one[:2] for one in asked if one.partition("-")[0] in LANGUAGES), "en")
    return str(known)


def formatter() -> TextFormatter:
    """Prints messages and figures in the language of the present request."""
    return _formatter(language())


def say(text: Text) -> str:
    """A message in the language of the present request. A plain string is the user's, and stays as it is."""
    return formatter().say(text)


def choice(word: str) -> Text:
    """What a keyword of the project file, such as `trash-rack`, is called on the page."""
    return _CHOICES.get(word, word)


def speak(app: Flask) -> None:
    """Let the templates of an application use `_`, and print every message in the language of the page."""
    app.jinja_env.globals.update(_=_, language=language, languages=LANGUAGES)
    app.jinja_env.filters.update(say=say, choice=choice, translated=lambda text: formatter().translate(text))
    app.jinja_env.finalize = lambda value: say(value) if isinstance(value, Message) else value
    app.url_defaults(lambda _endpoint, values: values.update(lang=language()))


@cache
def _formatter(name: str) -> TextFormatter:
    if name == "en":
        return ENGLISH
    translator = Translator(name, (read_translations(LOCALE / f"{name}.po"),))
    return LocaleFormatter(name, lru_cache(10_000)(translator.__call__), ",", locale=name)
