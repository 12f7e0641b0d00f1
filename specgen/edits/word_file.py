"""Opens an edited Word file, and finds out what it said before it was edited."""

import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from lxml import etree

from specgen.core.errors import InputError
from specgen.edits.printed import Printed
from specgen.project.issued_folder import FOR_BIDDERS
from specgen.project.models.project import Project
from specgen.project.reading.text_file import file_refusal, read_bytes, refusing_damage
from specgen.tender.issued.revisions import IssuedRevision, issued_revisions
from specgen.writers.docx.baseline import Baseline, baseline_of, stored_baseline
from specgen.writers.docx.passages import LINK, Kind, digest, gists, link_to
from specgen.writers.docx.reading import WordText, language_of, read_word
from specgen.writers.zipping import unzipped

MOST_MB = 200  # packed or unpacked
_ISSUED = "specification.docx"


@dataclass(frozen=True)
class WordFile:
    """An edited specification with its baseline."""

    path: Path
    edited: WordText
    earlier: WordText  # an unedited copy, or else the file without its tracked changes
    baseline: Baseline
    # Where the baseline comes from. With `tracking`, other edits cannot be told from the project's changes.
    source: Literal["checksums", "copy", "tracking"]
    revision: IssuedRevision | None = None  # the one whose file serves as the baseline


def opened(path: Path, project: Project, original: Path | None = None) -> WordFile:
    """Read a Word file. Raises `InputError` if it is none, or is no specification.

    Its baseline is the `original` if one is given. Else it is the checksums that the file carries, or the
    issued file with the same cover, or at last the file itself without its tracked changes.
    """
    parts = _parts(path)
    unedited = _read(original, _parts(original)) if original else None
    with _refusing(path):
        baseline, language = None if original else stored_baseline(parts), language_of(parts)
    earlier = unedited or _read(path, parts, baseline.labels if baseline else None, rejecting=True)
    revision = None
    if not (baseline or original):
        revision, earlier = next(_issued_like(earlier, project), (None, earlier))
    source: Literal["checksums", "copy", "tracking"]
    source = "checksums" if baseline else "copy" if original or revision else "tracking"
    baseline = baseline or baseline_of(earlier, language or project.project.language)
    if not any(one.identifier for one in baseline.entries):
        raise file_refusal(
            original or path, "has no requirements; give the specification as specgen built it"
        )
    return WordFile(path, _read(path, parts, baseline.labels), earlier, baseline, source, revision)


def _parts(path: Path) -> dict[str, bytes]:
    data = read_bytes(path, MOST_MB)
    try:
        with _refusing(path):
            return unzipped(data, MOST_MB)
    except zipfile.LargeZipFile:
        raise file_refusal(
            path, f"unpacks to more than {MOST_MB} MB; take its largest pictures out"
        ) from None


def _read(
    path: Path,
    parts: Mapping[str, bytes],
    labels: Mapping[str, str] | None = None,
    *,
    rejecting: bool = False,
) -> WordText:
    with _refusing(path):
        return read_word(parts, labels, rejecting=rejecting)


def _refusing(path: Path) -> AbstractContextManager[None]:
    message = "cannot be read as a Word document; save it as Word Document (.docx), without a password"
    return refusing_damage(path, message, zipfile.BadZipFile, zlib.error, etree.LxmlError, RuntimeError)


def _issued_like(text: WordText, project: Project) -> Iterator[tuple[IssuedRevision, WordText]]:
    """The issued specifications that have this cover, which names the revision and its date."""
    for revision in issued_revisions(project):
        with suppress(InputError):
            parts = unzipped(revision.file_for_bidders(_ISSUED))
            issued = _read(revision.folder / FOR_BIDDERS / _ISSUED, parts)
            if _cover(issued) == _cover(text):
                yield revision, issued


def _cover(text: WordText) -> list[list[str]]:
    end = next((at for at, one in enumerate(text.passages) if one.kind is Kind.HEADING), 0)
    margins = [one for one in text.passages if one.kind is Kind.MARGIN]  # They may say "Not issued".
    return [
        gists(one.text) for one in (*text.passages[:end], *margins) if one.kind in (Kind.ROW, Kind.MARGIN)
    ]


def with_todays_bookmarks(file: WordFile, today: Printed) -> WordFile:
    """Return the file with each reference under the bookmark that its target has today.

    Word gives a new reference a bookmark of its own, and earlier releases numbered them through.
    """
    ours = {(one.kind, digest(one.text)): one.bookmarks[0] for one in today.passages if one.bookmarks}
    titles = [(one.kind, digest(one.text)) for one in today.passages if one.bookmarks]
    names: dict[str, str] = {}
    for one in file.earlier.passages:  # A title may have changed, while a clause refers to what it did.
        todays = today.requirements.get(one.identifier, "")
        old, new = LINK.findall(one.text), LINK.findall(todays)
        if len(old) == len(new) and digest(LINK.sub("", one.text)) == digest(LINK.sub("", todays)):
            names |= dict(zip(old, new, strict=True))
    for one in (*file.edited.passages, *file.earlier.passages):
        title = one.kind, digest(one.text) if one.bookmarks else ""
        by_title = ours[title] if titles.count(title) == 1 else None
        if target := next((name for name in one.bookmarks if name in today.labels), by_title):
            names |= dict.fromkeys(one.bookmarks, target)
    has_checksums = file.source == "checksums"
    names = {
        old: new
        for old, new in names.items()
        if old not in today.labels and not (has_checksums and old in file.baseline.labels)
    }

    def renamed(text: WordText) -> WordText:
        passages = [
            replace(one, text=LINK.sub(lambda link: link_to(names.get(link[1], link[1])), one.text))
            for one in text.passages
        ]
        return replace(text, passages=passages)

    earlier = renamed(file.earlier)
    baseline = file.baseline if has_checksums else baseline_of(earlier, file.baseline.language)
    return replace(file, edited=renamed(file.edited), earlier=earlier, baseline=baseline)
