"""Puts finished files into a folder: all of them, or none."""

import os
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from specgen.core.drives import is_held, is_same_file, patiently
from specgen.core.errors import Fault, InputError
from specgen.project.issued_folder import is_revision
from specgen.project.reading.text_file import file_refusal

PART = ".specgen-part"
_ABANDONED_AFTER_S = 600
_HOLDERS = {".docx": "Word", ".xlsx": "Excel", ".pdf": "a PDF viewer"}


def check_targets(folder: Path, names: Iterable[str], inputs: Iterable[Path] = ()) -> None:
    """Raise `InputError` if a target cannot or must not be replaced. Nothing is written."""
    existing = next((path for path in (folder, *folder.parents) if os.path.lexists(path)), folder)
    if not existing.is_dir():
        raise file_refusal(existing, "is not a folder; name another with -o")
    if any(map(is_revision, (existing.resolve(), *existing.resolve().parents))):
        raise file_refusal(folder, "is in an issued revision; name another folder with -o")
    _require_writable(existing, for_files=existing == folder)
    sources = [path for path in inputs if path.exists()]
    faults = []
    for target in (folder / name for name in names):
        if target.is_dir():
            faults.append(Fault(str(target), None, "", "is a folder; move it, or name another with -o"))
        elif target.exists() and any(is_same_file(target, source) for source in sources):
            message = "is an input of the project and would be overwritten; name another folder with -o"
            faults.append(Fault(str(target), None, "", message))
    if faults:
        raise InputError(faults)


def _require_writable(folder: Path, *, for_files: bool) -> None:
    """Tries it out, since the permissions do not tell on Windows or on a share.

    A user may make a folder in the root of drive C, but no file. So it tries what will really be made.
    """
    probe = _part(folder / "probe")
    try:
        probe.touch() if for_files else probe.mkdir(exist_ok=True)
    except OSError as error:
        raise file_refusal(folder, _obstacle(folder, error)) from None
    with suppress(OSError):
        patiently(probe.unlink if for_files else probe.rmdir)


def read_present(path: Path) -> bytes | None:
    """The content of a file, or None if there is no such file. Raises `InputError` if it cannot be read."""
    try:
        return patiently(path.read_bytes) if path.exists() else None
    except OSError as error:
        raise file_refusal(path, _obstacle(path, error)) from None


def save(
    folder: Path,
    files: Mapping[str, bytes],
    inputs: Iterable[Path] = (),
    moves: Mapping[Path, Path | None] | None = None,
) -> list[Path]:
    """Write the files that differ, and return their paths. Raises `InputError` with none changed.

    Each file in `moves` first goes to its new path, or is removed if that is None.
    """
    check_targets(folder, files, inputs)
    moves = moves or {}
    homes = (*{new.parent for new in moves.values() if new}, folder, *folder.parents)
    made = [path for path in homes if not os.path.lexists(path)]
    moved: dict[Path, Path] = {}
    earlier: dict[Path, bytes | None] = {}
    replaced: list[Path] = []
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in files.items():
            target = folder / name
            present = None if target in moves else read_present(target)
            if present != data:
                earlier[target] = present
                if present is not None:
                    # This fails while Word holds the file, before any other is replaced.
                    patiently(target.open, "r+b").close()
                _part(target).write_bytes(data)
        for target, new in moves.items():
            moved[target] = new or _part(target)  # A file is deleted only once all else has worked.
            moved[target].parent.mkdir(exist_ok=True)
            patiently(target.rename, moved[target])
        for target in earlier:
            replaced.append(target)
            patiently(_part(target).replace, target)
    except BaseException as error:
        _undo(earlier, replaced, moved, made)
        if isinstance(error, OSError):
            raise file_refusal(target, _obstacle(target, error)) from None
        raise
    for path in (path for path, new in moves.items() if new is None):
        with suppress(OSError):
            patiently(moved[path].unlink)
    _remove_abandoned_parts(folder)
    return replaced


def spare_names(stem: str, ending: str = "") -> Iterator[str]:
    """A name, and then those to try if it is taken: with -2, -3 and so on before the ending."""
    yield stem + ending
    yield from (f"{stem}-{number}{ending}" for number in count(2))


def still_open(paths: Iterable[Path]) -> Iterator[Fault]:
    """Yield a notice for each file that an office program has open; only Windows would lock it."""
    for path in paths:
        locks = [f".~lock.{path.name}#", *(f"~${path.name[cut:]}" for cut in (0, 1, 2))]
        if any(path.with_name(lock).exists() for lock in locks):
            holder = _HOLDERS.get(path.suffix, "another program")
            message = f"is open in {holder} or LibreOffice; save any edits as a copy, and open it again"
            yield Fault(str(path), None, "", message)


def _part(target: Path) -> Path:
    return target.with_name(f".{target.name}.{os.getpid()}{PART}")


def _undo(
    earlier: Mapping[Path, bytes | None], replaced: list[Path], moved: Mapping[Path, Path], made: list[Path]
) -> None:
    for target, data in earlier.items():
        part = _part(target)
        with suppress(OSError):
            if target in replaced and not part.exists():
                if data is None:
                    patiently(target.unlink)
                else:
                    part.write_bytes(data)
                    patiently(part.replace, target)
        with suppress(OSError):
            patiently(part.unlink)
    for old, new in moved.items():
        with suppress(OSError):
            patiently(new.replace, old)
    for folder in made:
        with suppress(OSError):
            folder.rmdir()


def _remove_abandoned_parts(folder: Path) -> None:
    """Delete the temporary files that a killed build has left."""
    for part in folder.glob(f".*{PART}"):
        with suppress(OSError):
            if time.time() - part.stat().st_mtime > _ABANDONED_AFTER_S:
                part.unlink()


def _obstacle(target: Path, error: OSError) -> str:
    if is_held(error) and target.is_file():
        holder = _HOLDERS.get(target.suffix, "another program")
        return f"is open in {holder}, or read-only; close it and build again. No file was changed"
    return f"cannot be written ({error.strerror}); mend that, or name another folder. No file was changed"
