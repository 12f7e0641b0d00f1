"""The project's folder: everything that the page writes goes through here."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from specgen.project.reading.origin import KeyPath
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.reading.yaml_file import MAX_MB
from specgen.project.yaml_editor import YamlEditor
from specgen.publishing.saving import save, spare_names
from specgen.publishing.starting import STARTER

MAX_UPLOAD_MB = 100
_DEVICES = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)  # of Windows


class Changed(Exception):
    """A file is no longer the one that the page has shown."""


class Folder:
    """A project file and its folder."""

    def __init__(self, file: Path) -> None:
        self.file, self.path = file, file.parent

    @property
    def has_project(self) -> bool:
        """Whether the project file exists yet."""
        return os.path.lexists(self.file)

    def read(self, file: Path | None = None) -> bytes:
        """The bytes of the project file, or of another, which may be absent. Raises `InputError`."""
        is_absent = file not in (None, self.file) and not os.path.lexists(file or "")
        return b"" if is_absent else read_bytes(file or self.file, MAX_MB)

    def start(self, entries: Mapping[KeyPath, str]) -> None:
        """Write a new project with these entries, and the terms of the tender that `specgen new` gives."""
        if self.has_project:
            raise Changed
        project = YamlEditor(b"", self.file)
        for path, text in entries.items():
            project.set(path, text)
        project.set(("tender",), YamlEditor(STARTER.read_bytes(), STARTER).get(("tender",)))
        self.write(self.file, project.to_bytes())

    def replace(self, file: Path, before: bytes, after: bytes) -> None:
        """Save a YAML file. Raises `Changed` if another program has saved it since it read `before`.

        A file beside the project is removed with its last key, since an empty one would be refused.
        """
        if self.read(file) != before:
            raise Changed
        if file != self.file and not after.strip():
            save(self.path, {}, moves={self.inside(file): None})
            return
        mode = (file if file.exists() else self.file).stat().st_mode
        self.write(file, after)
        with suppress(OSError):
            file.chmod(mode)

    def keep(self, name: str, data: bytes) -> Path:
        """Store a dropped file. Another file of that name stays, and this one gets a number."""
        for target in numbered(self.path / safe_name(name)):
            if not os.path.lexists(target):
                self.write(target, data)
                break
            if target.is_file() and target.stat().st_size == len(data) and target.read_bytes() == data:
                break
        return target

    def inside(self, path: Path) -> Path:
        """The place that a path leads to. Refuses a link that leads out of the folder."""
        if not (place := path.resolve()).is_relative_to(self.path.resolve()):
            message = "leads out of the project's folder, where the page writes nothing; replace the link"
            raise file_refusal(path, message)
        return place

    def write(self, path: Path, data: bytes) -> None:
        """Write a file inside the folder, whole or not at all."""
        place = self.inside(path)
        save(place.parent, {place.name: data})


def mark_of(*states: object) -> str:
    """A short text that changes whenever one of these plain values does."""
    return sha256(ascii(states).encode()).hexdigest()[:16]


def safe_name(name: str) -> str:
    """The last part of a name, in characters that every system takes."""
    last = unicodedata.normalize("NFC", re.split(r"[/\\]", name)[-1])
    plain = re.sub(r"[^\w .,()+&-]", "_", last).strip(" .")
    path = Path(plain if plain and not _DEVICES.fullmatch(plain) else f"file-{plain}")
    return path.stem.encode()[:150].decode(errors="ignore") + path.suffix[:10]


def numbered(path: Path) -> Iterator[Path]:
    """The path itself, and then the same with 2, 3 and so on after its stem."""
    return map(path.with_name, spare_names(path.stem, path.suffix))
