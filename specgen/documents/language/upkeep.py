"""Holds a catalogue against the English texts, and brings it up to date."""

import difflib
import io
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import write_po

from specgen.core.errors import Fault
from specgen.documents.language.catalogue import Entry, Original, read_entries

_ALIKE = 0.75  # from here on, a reworded text inherits its old translation, as fuzzy


def is_regional(path: Path) -> bool:
    """Whether a catalogue holds only what differs from its language's, as `de-CH.po` beside `de.po`."""
    base, dash, _region = path.stem.partition("-")
    return bool(dash) and (base == "en" or path.with_stem(base).exists())


def faults_of(path: Path, texts: Mapping[Original, list[str]]) -> Iterator[Fault]:
    """Yield a fault for each entry that is stale, fuzzy, missing, or changes placeholders or markup."""
    entries = read_entries(path)
    for entry in entries:
        if entry.original not in texts:
            yield Fault(str(path), entry.line, "stale", entry.original.english)
        elif entry.fuzzy or not all(entry.forms):
            yield Fault(str(path), entry.line, "fuzzy" if entry.fuzzy else "missing", entry.original.english)
        elif message := entry.flaw():
            yield Fault(str(path), entry.line, "markup", message)
    if not is_regional(path):
        seen = {entry.original for entry in entries}
        yield from (Fault(str(path), None, "missing", text.english) for text in texts if text not in seen)


def updated(path: Path, texts: Mapping[Original, list[str]], additions: Iterable[Entry]) -> str:
    """Return the text of the catalogue at `path` with one entry for each of `texts`, sorted by the English.

    `additions` win over the entries that it has. A reworded text gets its old translation, as fuzzy.
    """
    present = read_entries(path) if path.exists() else []
    entries = {one.original: one for one in (*present, *additions) if any(one.forms)}
    stale = {text.english: one for text, one in entries.items() if text not in texts}
    size, rule = next(((len(one.forms), one.rule) for one in present if one.original.plural), (2, "(n != 1)"))
    # Babel's own header holds the time of day, which would change the file on every run.
    header = [
        ("Language", path.stem.replace("-", "_")),
        ("MIME-Version", "1.0"),
        ("Content-Type", "text/plain; charset=UTF-8"),
        ("Content-Transfer-Encoding", "8bit"),
        ("Plural-Forms", f"nplurals={size}; plural={rule};"),
    ]
    catalog = Catalog()
    catalog.mime_headers = header[-1:]
    for text in sorted(texts):
        entry = entries.get(text)
        if entry is None and (close := difflib.get_close_matches(text.english, stale, n=1, cutoff=_ALIKE)):
            entry = replace(stale[close[0]], fuzzy=True)
        if entry or not is_regional(path):
            forms = entry.forms if entry else ("",)
            message = catalog.add(
                (text.english, text.plural) if text.plural else text.english,
                forms if text.plural else forms[0],
                [(file, 0) for file in texts[text]],
                context=text.context or None,
            )
            message.flags = {"fuzzy"} if entry and entry.fuzzy else set()
    written = io.BytesIO()
    write_po(written, catalog, width=0, omit_header=True, include_lineno=False)
    fields = "".join(f'"{name}: {value}\\n"\n' for name, value in header)
    return f'msgid ""\nmsgstr ""\n{fields}\n{written.getvalue().decode()}'.removesuffix("\n")
