"""The folders that hold what comes back from others: offers, bids, measurements and edited Word files."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from hashlib import file_digest, sha256
from pathlib import Path

from specgen.core.drives import patiently
from specgen.core.messages import Message, _
from specgen.project.reading.litter import is_litter
from specgen.project.reading.text_file import file_refusal
from specgen.publishing.watching import stamp_of
from specgen.web.folder import Folder, mark_of, numbered, safe_name

_SET_ASIDE = "set-aside"


@dataclass(frozen=True)
class Listed:
    """A file of a tray, as the page lists it."""

    path: Path
    time: datetime.datetime  # when it was dropped or last saved
    is_aside: bool
    same_as: str | None  # the name of an earlier file with the same content, which alone counts


class Tray:
    """A folder beside the project. No file in it is ever replaced or deleted."""

    def __init__(self, folder: Folder, name: str) -> None:
        self._folder, self.name, self.path = folder, name, folder.path / name

    def listed(self) -> list[Listed]:
        """Its files in the order of their arrival, and then those that were set aside."""
        found, first = [], dict[str, str]()
        for path, time in _files_in(self.path):
            original = first.setdefault(_digest(path, stamp_of(path)), path.name)
            found.append(Listed(path, time, False, None if original == path.name else original))
        return [*found, *(Listed(path, time, True, None) for path, time in _files_in(self.path / _SET_ASIDE))]

    def files(self) -> list[Path]:
        """The files that count: each content once, and none that was set aside."""
        return [one.path for one in self.listed() if not one.is_aside and not one.same_as]

    def stamp(self) -> str:
        """A mark that changes with any of its files."""
        files = (*_files_in(self.path), *_files_in(self.path / _SET_ASIDE))
        return mark_of([(path, stamp_of(path)) for path, _time in files])

    def keep(self, name: str, data: bytes) -> tuple[Path | None, Message | None]:
        """Store a dropped file, and return its place with anything that the user should be told."""
        if is_litter(Path(name)):
            return None, _("{name} is a file of the system or of Office, and was left out.", name=name)
        digest = sha256(data).hexdigest()
        for one in self.listed():
            if _digest(one.path, stamp_of(one.path)) != digest:
                continue
            if one.is_aside:
                back = self.bring_back(one.path.name)
                return back, _("{name} had been set aside, and counts again.", name=one.path.name)
            return one.path, _(
                "{name} is here already as {kept}, and counts once.", name=name, kept=one.path.name
            )
        return self.add(name, data), None

    def add(self, name: str, data: bytes) -> Path:
        """Store a new file. Decisions go by names, so it never takes that of a file set aside."""
        taken = {one.path.name.casefold() for one in self.listed()}
        names = numbered(self.path / safe_name(name))
        target = next(one for one in names if one.name.casefold() not in taken and not one.exists())
        self._folder.write(target, data)
        return target

    def set_aside(self, name: str) -> None:
        """Let a file no longer count. Its copies go with it, or else one of them would take its place."""
        for one in self.listed():
            if not one.is_aside and name in (one.path.name, one.same_as):
                self._move(one.path, self.path / _SET_ASIDE)

    def bring_back(self, name: str) -> Path | None:
        """Let a file that was set aside count again, and return its place."""
        found = [one.path for one in self.listed() if one.is_aside and one.path.name == name]
        return self._move(found[0], self.path) if found else None

    def _move(self, file: Path, home: Path) -> Path:
        target = self._folder.inside(next(one for one in numbered(home / file.name) if not one.exists()))
        try:
            target.parent.mkdir(exist_ok=True)
            patiently(file.rename, target)
        except OSError as error:
            raise file_refusal(file, f"cannot be moved ({error.strerror}); close it first") from None
        return target


def _files_in(folder: Path) -> Iterator[tuple[Path, datetime.datetime]]:
    files = (one for one in folder.glob("*") if one.is_file() and not is_litter(one))
    # A copy keeps the time of its original, and has the longer name.
    dated = sorted((stamp[0], len(one.name), one) for one in files if (stamp := stamp_of(one)))
    return ((path, datetime.datetime.fromtimestamp(time / 1e9).astimezone()) for time, _size, path in dated)


@lru_cache(maxsize=1000)
def _digest(path: Path, _stamp: object) -> str:
    try:
        with path.open("rb") as file:
            return file_digest(file, "sha256").hexdigest()
    except OSError:
        return str(path)  # Whoever reads it says why it cannot be.
