"""Holds a catalogue against the English texts, and brings it up to date."""

import difflib
from collections.abc import Iterator, Mapping
from pathlib import Path

from specgen.core.errors import Fault
from specgen.documents.language.catalogue import Entry, flaw, read_entries

_ALIKE = 0.75  # from here on, a reworded text inherits its old translation, as fuzzy


def is_regional(path: Path) -> bool:
    """`de-CH.po` beside `de.po` holds only what differs."""
    base, dash, _region = path.stem.partition("-")
    return bool(dash) and (base == "en" or path.with_stem(base).exists())


def faults_of(path: Path, texts: Mapping[str, list[str]]) -> Iterator[Fault]:
    seen: set[str] = set()
    for entry in read_entries(path):
        if entry.english in seen:
            yield Fault(str(path), entry.line, "twice", entry.english)
        elif entry.english not in texts:
            yield Fault(str(path), entry.line, "stale", entry.english)
        elif entry.fuzzy or not entry.translation:
            yield Fault(str(path), entry.line, "fuzzy" if entry.fuzzy else "missing", entry.english)
        elif message := flaw(entry.english, entry.translation):
            yield Fault(str(path), entry.line, "markup", message)
        seen.add(entry.english)
    if not is_regional(path):
        yield from (Fault(str(path), None, "missing", text) for text in texts if text not in seen)


def updated(path: Path, texts: Mapping[str, list[str]], additions: Mapping[str, str]) -> str:
    """The catalogue with an entry for each text, in their order. `additions` win over what it has."""
    entries = {one.english: one for one in (read_entries(path) if path.exists() else ()) if one.translation}
    entries |= {english: Entry(0, english, translation) for english, translation in additions.items()}
    stale = [english for english in entries if english not in texts]
    header = (
        f"Language: {path.stem.replace('-', '_')}\nMIME-Version: 1.0\n"
        "Content-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n"
    )
    written = [f'msgid ""\nmsgstr {_quoted(header)}\n']
    for english, files in texts.items():
        entry = entries.get(english)
        if entry is None and (close := difflib.get_close_matches(english, stale, n=1, cutoff=_ALIKE)):
            entry = Entry(0, english, entries[close[0]].translation, fuzzy=True)
        if entry or not is_regional(path):
            flag = "#, fuzzy\n" if entry and entry.fuzzy else ""
            translation = _quoted(entry.translation if entry else "")
            written.append(f"#: {' '.join(files)}\n{flag}msgid {_quoted(english)}\nmsgstr {translation}\n")
    return "\n".join(written)


def _quoted(text: str) -> str:
    return (
        '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\t", "\\t") + '"'
    )
