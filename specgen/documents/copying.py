"""Copies a shipped template for editing, and tells later whether the shipped one has changed."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from specgen.core.errors import Fault
from specgen.documents.language.catalogue import read_entries
from specgen.documents.language.extraction import in_template
from specgen.documents.language.upkeep import updated
from specgen.documents.languages import COPIED, LOCALE
from specgen.documents.templating.sandbox import read_template
from specgen.project.own_templates import SUFFIX, shipped_templates, unused
from specgen.version import __version__

_STAMP = re.compile(r"\{# Copied from specgen (\S+), checksum (\w+)\.")


def copy_of(name: str, folder: Path) -> dict[Path, str]:
    """Return the files that put a copy of a shipped template into `folder`, each with its text.

    The copy's first line records what it was copied from. Its translations join those of earlier
    copies, so that its sentences stay translated when a later version no longer has them.
    """
    shipped = shipped_templates()[name]
    sentences, files = set(in_template(read_template(shipped))), {}
    for catalogue in sorted(LOCALE.glob("*.po")):
        path = folder / COPIED / catalogue.name
        entries = read_entries(path) if path.exists() else []
        entries += (one for one in read_entries(catalogue) if one.original.english in sentences)
        files[path] = (
            "# The translations of the copied templates. They count only where specgen has none.\n"
            f"# To change a wording, put its entry into locale/{catalogue.name}.\n"
        ) + updated(path, {one.original: [] for one in entries}, entries)
    stamp = f"{{# Copied from specgen {__version__}, checksum {_checksum(shipped)}. Keep this line. #}}\n"
    return files | {folder / name: stamp + shipped.read_text("utf-8")}


def notices_on_own(own: Mapping[str, Path]) -> Iterator[Fault]:
    """Yield a notice for each own template that nothing uses, or whose original changed after the copy."""
    for name in unused(own):
        message = "replaces no template and is included by none; `specgen template` lists the names"
        yield Fault(str(own[name]), None, "", message)
    for name in sorted(own.keys() & shipped_templates().keys()):
        stamp = _STAMP.search(text := read_template(own[name]))
        if stamp and stamp[2] != (today := _checksum(shipped_templates()[name])):
            message = (
                f"specgen's template has changed since this copy was made with version {stamp[1]}; move the "
                f"copy away, run `specgen template {name.removesuffix(SUFFIX)}` again and carry your edits "
                f"over, or write checksum {today} here to keep the copy as it is"
            )
            yield Fault(str(own[name]), text.count("\n", 0, stamp.start()) + 1, "", message)


def _checksum(template: Path) -> str:
    """Indentation and line ends do not count, since they change no paper."""
    lines = map(str.strip, template.read_text("utf-8").splitlines())
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:8]
