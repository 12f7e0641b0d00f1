"""Jinja in a sandbox: it reads templates only, and a template reaches plain data and our results only."""

import datetime
import re
import traceback
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from functools import partial
from pathlib import Path, PurePath
from types import CodeType
from typing import Any

import jinja2
from jinja2 import nodes
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup
from pydantic import BaseModel

from specgen.core.errors import Fault, InputError
from specgen.core.messages import _
from specgen.documents.language.sentences import ANCHOR_START, rewritten
from specgen.documents.templating.slots import ANCHOR_SIGN, Amount, Blocks, Slots, place_mark
from specgen.documents.templating.values import NOT_A_VALUE, Given, Printed, Printer
from specgen.project.models.fields import suggest
from specgen.project.reading.text_file import file_refusal, read_bytes, read_text
from specgen.tender.terms.clause_marks import TEMPLATE_MB, without_marks

_PLAIN = (str, int, float, list, tuple, set, frozenset, range, Mapping, datetime.date, datetime.timedelta)
# These would turn a value into markup, or give other bytes on each build.
_WITHDRAWN = ("safe", "escape", "e", "forceescape", "tojson", "xmlattr", "urlize", "random", "pprint")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
# A tab, or the no-break space of pasted text, would turn a requirement or a heading into a paragraph.
_ODD_GAP = re.compile(r"^([ \t]*(?:#+|[-*>]|\d+\.|\[[\w.-]+\]))[\t\u00a0\u202f]", re.MULTILINE)
_MOST_CHARACTERS = 5_000_000
_MOST_KEPT = 6  # compiled forms of one template, for a process that builds again
_compiled: dict[str, list[tuple[object, CodeType]]] = {}  # by file, each with all that it follows from


class Sandbox(SandboxedEnvironment):
    intercepted_binops = frozenset("+%")

    def __init__(self, files: Mapping[str, Path], printer: Printer, *, marks_amounts: bool = False) -> None:
        @jinja2.pass_context  # which keeps Jinja from printing constants while it compiles
        def finalize(_context: object, value: object) -> str:
            if isinstance(value, Markup):  # what a macro printed
                return Markup(value.rstrip("\n"))
            if marks_amounts and isinstance(value, Printed | Given):
                return self.slots.hold((Amount(printer.text(value)),))
            return self.slots.hold(value if isinstance(value, Blocks) else printer.content(value))

        super().__init__(
            loader=_Loader(files, printer.formatter.translate),
            undefined=jinja2.StrictUndefined,
            finalize=finalize,
            autoescape=True,
            optimized=False,
            auto_reload=False,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        self.files, self.slots = files, Slots()
        self.filters = {name: one for name, one in self.filters.items() if name not in _WITHDRAWN}
        self.filters |= printer.filters()
        del self.globals["lipsum"]
        self.globals |= {"_": _, "unit": printer.unit}

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Whether a template may read this attribute. It may read data, and nothing that reaches a file."""
        if isinstance(obj, PurePath):
            return attr in ("name", "stem", "suffix")
        if isinstance(obj, type | Markup) or (isinstance(obj, BaseModel) and attr in vars(BaseModel)):
            return False
        package = type(obj).__module__.partition(".")[0]
        if package == "numpy":
            return attr == "size"
        is_data = package in ("specgen", "jinja2", "types") or isinstance(obj, _PLAIN)
        return is_data and super().is_safe_attribute(obj, attr, value)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        """Apply `+` or `%` for Jinja, but refuse to mix a macro's output with a value."""
        if isinstance(left, Markup) or isinstance(right, Markup):  # The other one would become markup.
            raise ValueError(NOT_A_VALUE)
        return super().call_binop(context, operator, left, right)

    def stream(self, name: str, context: Mapping[str, object]) -> Iterator[str]:
        """Yield a template's Markdown piece by piece. Any error becomes an `InputError` with its line."""
        self.globals.update(context)  # so that imported macros see it too
        size = 0
        try:
            for piece in self.get_template(name).generate():
                size += len(piece)
                if size > _MOST_CHARACTERS:
                    raise file_refusal(self.files[name], "prints without end; check its loops", 1)
                yield piece
        except InputError:
            raise
        except Exception as error:
            raise InputError(self._fault(error, name, list(context))) from error

    def _fault(self, error: Exception, master: str, names: list[str]) -> Fault:
        if isinstance(error, jinja2.TemplateSyntaxError):
            message = (error.message or "").rstrip(".")
            unknown = re.fullmatch("No filter named '(.*)'", message)
            remedy = suggest(unknown[1], sorted(self.filters)) if unknown else "mend the template here"
            return Fault(error.filename or master, error.lineno, "", f"{message}; {remedy}")
        paths = set(map(str, self.files.values()))
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in paths]
        file, line = (frames[-1].filename, frames[-1].lineno) if frames else (master, None)
        message = str(error).rstrip(".")
        match error:
            case jinja2.TemplateNotFound():
                message = f"there is no template {error.name}; `specgen template` lists them"
            case jinja2.UndefinedError() if unknown := re.fullmatch("'(.*)' is undefined", message):
                message += f"; {suggest(unknown[1], sorted(names))}"
            case jinja2.UndefinedError():
                message = re.sub(r"'[\w.]*?(\w+) object'", r"\1", message) + "; check the name"
            case SecurityError():
                message += "; a template may only read the project and its results"
            case RecursionError():
                message = "includes or calls itself without end; take that out"
            case _ if not isinstance(error, ValueError):
                message = f"{type(error).__name__}: {message}; mend this line"
        return Fault(file, line, "", message)


class _Loader(jinja2.BaseLoader):
    def __init__(self, files: Mapping[str, Path], translate: Callable[[str], str]) -> None:
        self.files, self.translate = files, translate

    def load(
        self, environment: jinja2.Environment, name: str, globals: MutableMapping[str, Any] | None = None
    ) -> jinja2.Template:
        if name not in self.files:
            raise jinja2.TemplateNotFound(name)
        path = str(self.files[name])
        data, number = read_bytes(self.files[name], TEMPLATE_MB), list(self.files).index(name)
        basis, known = (data, number, self.translate), _compiled.setdefault(path, [])
        code = next((code for earlier, code in known if earlier == basis), None)
        if code is None:
            text = _text_of(data, self.files[name])
            source = rewritten(text, lambda one: self.translate(one.english), partial(place_mark, number))
            tree = environment.parse(jinja_source(source), name, path)
            # `a ~ b` speaks the document's language.
            for joined in list(tree.find_all(nodes.Concat)) if "~" in source else ():
                where = {"lineno": joined.lineno, "environment": environment}
                joined.nodes = [
                    nodes.Filter(one, "string", [], [], None, None, **where) for one in joined.nodes
                ]
            code = environment.compile(tree, name, path)
            known[:] = [(basis, code), *known[: _MOST_KEPT - 1]]
        return environment.template_class.from_code(environment, code, globals or {})


def jinja_source(template: str) -> str:
    """Return the template with the `#` of each `{#sec:id}` hidden, which Jinja would take for a comment."""
    return re.sub(ANCHOR_START, "{" + ANCHOR_SIGN, template)


def read_template(path: Path) -> str:
    """Return a template's text without the marks of its clauses. Raises `InputError` if it is no text."""
    return _text_of(read_bytes(path, TEMPLATE_MB), path)


def _text_of(data: bytes, path: Path) -> str:
    source = _ODD_GAP.sub(r"\1 ", without_marks(read_text(data, path)))
    if found := _CONTROL.search(source):
        line = source.count("\n", 0, found.start()) + 1
        raise file_refusal(path, f"holds the control character U+{ord(found[0]):04X}; take it out", line)
    return source if source.endswith("\n") else source + "\n"
