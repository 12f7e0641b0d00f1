"""The project's folder: everything that the page writes goes through here."""

import hashlib
import os
import re
import unicodedata
from contextlib import suppress
from itertools import count
from pathlib import Path

from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.reading.yaml_file import MAX_MB
from specgen.publishing.saving import save
from specgen.publishing.starting import STARTER
from specgen.web.editing import Draft, Edit, data_in, edited

MAX_UPLOAD_MB = 100
_BIDS, _SET_ASIDE = "bids", "set-aside"
_MOST_UNDONE = 100
_DEVICES = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)  # of Windows


class Changed(Exception):
    """The project file is no longer the one from which the form was made."""


def version_of(saved: bytes) -> str:
    """A short checksum, which tells one state of a file from another."""
    return hashlib.sha256(saved).hexdigest()[:16]


class Folder:
    """A project file and its folder, with the saves that can be undone."""

    def __init__(self, file: Path) -> None:
        self.file, self.path = file, file.parent
        self._history: list[tuple[bytes, bytes]] = []  # the file before and after each save

    @property
    def has_project(self) -> bool:
        """Whether the project file exists yet."""
        return os.path.lexists(self.file)

    def read(self) -> bytes:
        """The bytes of the project file. Raises `InputError` if it cannot be read."""
        return read_bytes(self.file, MAX_MB)

    def start(self, name: str, head: str, flow: str) -> None:
        """Write a new project, with the terms of the tender that `specgen new` gives."""
        if self.has_project:
            raise Changed
        draft = Draft(b"", self.file)
        draft.set(("project", "name"), name)
        draft.set(("site", "gross_head"), head)
        draft.set(("design", "flow"), flow)
        if tender := (data_in(STARTER.read_bytes(), STARTER) or {}).get("tender"):
            draft.set(("tender",), tender)
        self._write(self.file, draft.to_bytes())

    def edit(self, version: str, edits: list[Edit]) -> None:
        """Save edits to the project file. Raises `Changed` if it no longer has this version."""
        before = self.read()
        if version_of(before) != version:
            raise Changed
        after = edited(before, self.file, edits)
        if len(after) > MAX_MB * 10**6:
            raise file_refusal(self.file, f"would be larger than the limit of {MAX_MB} MB; enter less")
        if after != before:
            self._replace(before, after)
            self._history = [*self._history[-_MOST_UNDONE:], (before, after)]

    def can_undo(self, saved: bytes) -> bool:
        """Whether the file is as the page last saved it. An edit made elsewhere is never taken back."""
        return bool(self._history) and self._history[-1][1] == saved

    def undo(self) -> None:
        """Put back the file as it was before the last save. Raises `Changed` if that is not possible."""
        if not self.can_undo(self.read()):
            raise Changed
        before, after = self._history[-1]
        self._replace(after, before)
        self._history.pop()

    def keep(self, name: str, data: bytes, *, is_bid: bool = False) -> Path:
        """Store a dropped file. Another file of that name stays, and this one gets a number."""
        home = self.path / _BIDS if is_bid else self.path
        for target in (_numbered(home / _safe_name(name), number) for number in count(1)):
            if not os.path.lexists(target):
                self._write(target, data)
                break
            if target.is_file() and target.stat().st_size == len(data) and target.read_bytes() == data:
                break
        return target

    def bids(self) -> list[Path]:
        """The files in the folder of bids, but for the locks of office programs."""
        files = (self.path / _BIDS).glob("*")
        return sorted(one for one in files if one.is_file() and not one.name.startswith((".", "~$")))

    def set_aside(self, name: str) -> None:
        """Take a bid out of the ranking. Its file is kept."""
        for bid in (one for one in self.bids() if one.name == name):
            targets = (_numbered(bid.parent / _SET_ASIDE / name, number) for number in count(1))
            target = self.inside(next(one for one in targets if not os.path.lexists(one)))
            try:
                target.parent.mkdir(exist_ok=True)
                bid.rename(target)
            except OSError as error:
                raise file_refusal(bid, f"cannot be moved ({error.strerror}); close it first") from None

    def inside(self, path: Path) -> Path:
        """The place that a path leads to. Refuses a link that leads out of the folder."""
        if not (place := path.resolve()).is_relative_to(self.path.resolve()):
            message = "leads out of the project's folder, where the page writes nothing; replace the link"
            raise file_refusal(path, message)
        return place

    def _replace(self, before: bytes, after: bytes) -> None:
        if self.read() != before:  # Another program may have saved while the edit was worked out.
            raise Changed
        mode = self.file.stat().st_mode
        self._write(self.file, after)
        with suppress(OSError):
            self.file.chmod(mode)

    def _write(self, path: Path, data: bytes) -> None:
        place = self.inside(path)
        save(place.parent, {place.name: data})


def _safe_name(name: str) -> str:
    """The last part of a name, in characters that every system takes."""
    last = unicodedata.normalize("NFC", re.split(r"[/\\]", name)[-1])
    plain = re.sub(r"[^\w .,()+&-]", "_", last).strip(" .")
    path = Path(plain if plain and not _DEVICES.fullmatch(plain) else f"file-{plain}")
    return path.stem.encode()[:150].decode(errors="ignore") + path.suffix[:10]


def _numbered(path: Path, number: int) -> Path:
    return path if number == 1 else path.with_stem(f"{path.stem}-{number}")
