"""The project's folder: everything that the page writes goes through here."""

import os
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from specgen.core.drives import patiently
from specgen.project.reading.litter import is_litter
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.reading.yaml_file import MAX_MB
from specgen.project.yaml_editor import YamlEditor
from specgen.publishing.saving import save
from specgen.publishing.starting import STARTER

MAX_UPLOAD_MB = 100
_BIDS, _SET_ASIDE = "bids", "set-aside"
_DEVICES = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)  # of Windows


class Changed(Exception):
    """The project file is no longer the one from which the form was made."""


class Folder:
    """A project file and its folder."""

    def __init__(self, file: Path) -> None:
        self.file, self.path = file, file.parent

    @property
    def has_project(self) -> bool:
        """Whether the project file exists yet."""
        return os.path.lexists(self.file)

    def read(self) -> bytes:
        """The bytes of the project file. Raises `InputError` if it cannot be read."""
        return read_bytes(self.file, MAX_MB)

    def start(self, entries: Mapping[KeyPath, str]) -> None:
        """Write a new project with these entries, and the terms of the tender that `specgen new` gives."""
        if self.has_project:
            raise Changed
        project = YamlEditor(b"", self.file)
        for path, text in entries.items():
            project.set(path, text)
        project.set(("tender",), YamlEditor(STARTER.read_bytes(), STARTER).get(("tender",)))
        self._write(self.file, project.to_bytes())

    def replace(self, before: bytes, after: bytes) -> None:
        """Save the project file. Raises `Changed` if another program has saved it since it read `before`."""
        if self.read() != before:
            raise Changed
        mode = self.file.stat().st_mode
        self._write(self.file, after)
        with suppress(OSError):
            self.file.chmod(mode)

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
        """The files in the folder of bids, but for what office programs and Windows leave there."""
        files = (self.path / _BIDS).glob("*")
        return sorted(one for one in files if one.is_file() and not is_litter(one))

    def set_aside(self, name: str) -> None:
        """Take a bid out of the ranking. Its file is kept."""
        for bid in (one for one in self.bids() if one.name == name):
            targets = (_numbered(bid.parent / _SET_ASIDE / name, number) for number in count(1))
            target = self.inside(next(one for one in targets if not os.path.lexists(one)))
            try:
                target.parent.mkdir(exist_ok=True)
                patiently(bid.rename, target)
            except OSError as error:
                raise file_refusal(bid, f"cannot be moved ({error.strerror}); close it first") from None

    def inside(self, path: Path) -> Path:
        """The place that a path leads to. Refuses a link that leads out of the folder."""
        if not (place := path.resolve()).is_relative_to(self.path.resolve()):
            message = "leads out of the project's folder, where the page writes nothing; replace the link"
            raise file_refusal(path, message)
        return place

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
