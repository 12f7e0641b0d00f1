"""Takes a project's folder of templates; finds the entries of its catalogues that translate nothing."""

import difflib
from contextlib import suppress
from pathlib import Path

from jinja2 import TemplateSyntaxError

from specgen.core.errors import Fault, InputError
from specgen.documents.language.catalogue import read_entries
from specgen.documents.language.extraction import in_template
from specgen.documents.languages import shipped_texts
from specgen.documents.templating.sandbox import read_template
from specgen.project.own_templates import templates_in

_MOST_NOTICES = 10


def unused_entries(folder: Path, language: str) -> list[Fault]:
    """A notice for each entry in this language whose English is no text of ours or of the own templates."""
    paths = (
        folder / "locale" / f"{name}.po" for name in dict.fromkeys((language.partition("-")[0], language))
    )
    entries = [(path, entry) for path in paths if path.is_file() for entry in read_entries(path)]
    if not entries:
        return []
    known = shipped_texts()
    for template in templates_in(folder).values():
        with suppress(InputError, TemplateSyntaxError):  # The build reports it, if it uses the template.
            known.update(in_template(read_template(template)))
    strays = [(path, entry) for path, entry in entries if entry.original.english not in known]
    notices = [
        Fault(str(path), entry.line, "", _remedy(entry.original.english, known))
        for path, entry in strays[:_MOST_NOTICES]
    ]
    if more := strays[_MOST_NOTICES:]:
        notices.append(Fault(str(more[0][0]), None, "", f"has {len(more)} more entries that no paper uses"))
    return notices


def _remedy(english: str, known: set[str]) -> str:
    close = difflib.get_close_matches(english, sorted(known), n=1, cutoff=0.75)
    remedy = (
        f'write msgid "{close[0]}", if that is meant' if close else "copy the English exactly, or take it out"
    )
    return f'no paper has the text "{english[:80]}", so this entry is not used; {remedy}'
