"""Finds every English text that a paper or the page can show: in the templates, and in the source."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

import jinja2
from jinja2 import nodes

from specgen.core.resources import TEMPLATES
from specgen.documents.language.catalogue import Original
from specgen.documents.language.sentences import has_words, sentences
from specgen.documents.templating.sandbox import jinja_source, read_template
from specgen.project.own_templates import templates_in

_PACKAGE = Path(__file__).resolve().parents[2]
_MARKERS = ("_", "Word", "key", "section")  # their first argument is printed
_UNIT = re.compile(r"[a-z][a-z. ]*")  # marked letters without a word: d, m a.s.l.


def extract() -> dict[Original, list[str]]:
    """Return each English text that a paper or the page can show, with the files in which it stands."""
    found: dict[Original, list[str]] = {}
    templates = sorted(templates_in(TEMPLATES).items())
    texts = [
        (f"templates/{name}", [*map(Original, in_template(read_template(path)))]) for name, path in templates
    ]
    for path in sorted(_PACKAGE.rglob("*.py")):
        texts.append((path.relative_to(_PACKAGE.parent).as_posix(), in_python(path.read_text("utf-8"))))
    for path in sorted(_PACKAGE.rglob("*.html")):
        marked = [Original(text) for _line, text in _calls(path.read_text("utf-8"))]
        texts.append((path.relative_to(_PACKAGE.parent).as_posix(), marked))
    for name, originals in texts:
        for text in dict.fromkeys(originals):
            if has_words(text.english) or _UNIT.fullmatch(text.english):
                found.setdefault(text, []).append(name)
    return found


def in_template(source: str) -> list[str]:
    """Return the sentences of a template and the texts of its `_("…")`, in the order of their lines."""
    found = [(sentence.line, sentence.english) for sentence in sentences(source)]
    found += _calls(jinja_source(source))
    return [text for _line, text in sorted(found, key=lambda one: one[0])]


def _calls(source: str) -> Iterator[tuple[int, str]]:
    """The line and the text of each `_("…")` in a Jinja source."""
    for call in jinja2.Environment().parse(source).find_all(nodes.Call):
        match call:
            case nodes.Call(node=nodes.Name(name="_"), args=[nodes.Const(value=str(text)), *_]):
                yield call.lineno, text


def in_python(source: str) -> list[Original]:
    """Return the texts that a Python module marks for translation, and the titles of its formulas."""
    return sorted(_marked(ast.parse(source)))


def _marked(module: ast.Module) -> Iterator[Original]:
    for node in ast.walk(module):
        match node:
            case ast.Call(func=ast.Name(id=name), args=[first, *_], keywords=named) if name in _MARKERS:
                yield from map(Original, _literals(first))
                helps = (one.value for one in named if one.arg == "help")  # The page shows a key's help.
                yield from (Original(text) for one in helps for text in _literals(one))
            case ast.Call(func=ast.Name(id="keywords"), args=[ast.Constant(value=str(words))]):
                yield from (Original(word, "choice") for word in words.split())
            case (
                ast.Call(func=ast.Attribute(attr="limit" | "add_warning" | "add_note"), args=[text])
                | ast.Call(func=ast.Attribute(attr="warn" | "note"), args=[_, text])
            ):
                yield from map(Original, _literals(text))
            case ast.Call(func=ast.Name(id="in_context"), args=[ast.Constant(value=str(context)), text]):
                yield from (Original(english, context) for english in _literals(text))
            case ast.Call(func=ast.Name(id="plural"), args=[one, ast.Constant(value=str(several)), *_]):
                yield from (Original(english, plural=several) for english in _literals(one))
            case ast.FunctionDef(decorator_list=[ast.Call(func=ast.Name(id="formula"))]):
                yield Original((ast.get_docstring(node) or "").partition("\n")[0].removesuffix("."))


def _literals(node: ast.expr) -> list[str]:
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.IfExp(body=one, orelse=other):
            return _literals(one) + _literals(other)
    return []
