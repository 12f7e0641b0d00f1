"""Takes a study; returns what its design note carries, from which `restore` makes a folder that builds."""

import hashlib
import json
import posixpath
import re
from collections.abc import Iterable, Mapping
from itertools import chain
from pathlib import Path, PurePosixPath

import yaml

from specgen.core.plain import to_json
from specgen.documents.tree import Attachment
from specgen.project.own_templates import FOLDER, folder_for
from specgen.project.reading.origin import Origin
from specgen.project.reading.text_file import read_bytes
from specgen.project.reading.yaml_file import read_yaml, yaml_text
from specgen.publishing.manifest import FORMAT, MANIFEST, MOST_MB, PROJECT, RESULTS
from specgen.publishing.saving import spare_names
from specgen.study.study import Study
from specgen.version import __version__
from specgen.writers.style import Style

_AS_SAVED = "as-saved"
_MOVED = "inputs"
# Not `mimetypes`, whose answers differ between machines.
_MEDIA_TYPES = {
    **dict.fromkeys((".yaml", ".yml"), "application/yaml"),
    **dict.fromkeys((".jpg", ".jpeg"), "image/jpeg"),
    **dict.fromkeys((".txt", ".j2", ".po"), "text/plain"),
    ".json": "application/json",
    ".csv": "text/csv",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".otf": "font/otf",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def attachments(study: Study, style: Style, templates: Iterable[Path] = ()) -> tuple[Attachment, ...]:
    """Returns the files to attach to a design note: the project, all that it names, and its results."""
    project, origin = study.project, study.project.origin
    folder = _Folder()
    folder.files[RESULTS] = to_json(study.to_dict(), escaped=True).encode()
    moved: dict[str, str] = {}
    home = FOLDER
    if project.documents.templates:
        written = _templates_key(origin)
        home = _inside(written) or FOLDER
        moved |= {} if _inside(written) else {written: home}
        folder.folders.append(home)
    for path in templates:
        name = path.relative_to(folder_for(project)).as_posix()
        folder.files[_joined(home, name)] = read_bytes(path, MOST_MB)
    folder.add_with_inputs(PROJECT, origin, moved, style.office)
    return folder.attachments()


class _Folder:
    """The folder that `restore` will make. A file keeps its place if that is inside, and always its name."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {PROJECT: b""}
        self.folders: list[str] = []
        self._originals: dict[str, str] = {}  # the place of a rewritten file, and that of the file as saved

    def add_with_inputs(
        self, place: str, origin: Origin, moved: dict[str, str], office: Origin | None
    ) -> None:
        """Adds a YAML file and all that it names. `moved` has the paths in it that lead elsewhere now."""
        here, own_name = posixpath.split(place)
        for name, path in sorted(origin.files.items(), key=lambda item: (not _inside(item[0]), item[0])):
            is_office = office is not None and path == office.path
            data = office.data if office and is_office else read_bytes(path, MOST_MB)
            wanted = _inside(name) and _joined(here, _inside(name))
            found = self._add(wanted, path.name, data)
            if found != wanted:
                moved[name] = posixpath.relpath(f"/{found}", f"/{here}")
            if office and is_office:
                self.add_with_inputs(found, office, {}, None)
        self.files[place] = _rewritten(origin, moved) if moved else origin.data
        if moved:
            self._originals[place] = self._add(_joined(_AS_SAVED, place), own_name, origin.data)

    def _add(self, wanted: str, name: str, data: bytes) -> str:
        places = chain([wanted], spare_names(_MOVED, f"/{name}"))
        place = next(one for one in places if one and self._is_free(one, data))
        self.files[place] = data
        return place

    def _is_free(self, place: str, data: bytes) -> bool:
        """Whether the place can take the data, also where file names ignore letter case."""
        if place != PROJECT and self.files.get(place) == data:
            return True
        new, taken = f"{place}/".casefold(), (f"{other}/".casefold() for other in self.files)
        return not any(new.startswith(other) or other.startswith(new) for other in taken)

    def attachments(self) -> tuple[Attachment, ...]:
        """The manifest and the files as one flat list, in which the file as saved has the plain name."""
        names, entries, found = {MANIFEST}, [], []
        first = (self._originals.get(PROJECT, PROJECT), RESULTS)
        for place in dict.fromkeys((*first, *sorted(self.files))):
            data, path = self.files[place], PurePosixPath(place)
            stem = path.stem + (".relocated" if place in self._originals else "")
            name = next(choice for choice in spare_names(stem, path.suffix) if choice.casefold() not in names)
            names.add(name.casefold())
            found.append(Attachment(name, data, _media_type(path), place))
            entries.append({"attachment": name, "path": place, "sha256": hashlib.sha256(data).hexdigest()})
        folders = [folder for folder in self.folders if folder != "."]
        manifest = {"format": FORMAT, "specgen": __version__, "files": entries, "folders": folders}
        return (
            Attachment(MANIFEST, to_json(manifest).encode(), _MEDIA_TYPES[".json"], f"specgen {__version__}"),
            *found,
        )


def _media_type(path: PurePosixPath) -> str:
    return _MEDIA_TYPES.get(path.suffix.lower(), "application/octet-stream")


def _joined(folder: str, name: str) -> str:
    return posixpath.normpath(posixpath.join(folder, name))


def _inside(name: str) -> str:
    """The name in its plain form, or nothing if it is absolute or goes up a folder."""
    path = PurePosixPath(name.replace("\\", "/"))
    return "" if path.is_absolute() or ".." in path.parts or re.match("[A-Za-z]:", name) else str(path)


def _templates_key(origin: Origin) -> str:
    """The folder's name as it is written."""
    data = read_yaml(origin.path)[0]
    assert isinstance(data, dict)
    return str(data["documents"]["templates"]).strip()


def _rewritten(origin: Origin, moved: Mapping[str, str]) -> bytes:
    """The YAML file with its moved paths replaced; comments and layout stay."""
    text = yaml_text(origin.data, origin.path)
    for token in reversed(list(yaml.scan(text, yaml.SafeLoader))):
        if isinstance(token, yaml.ScalarToken) and (place := moved.get(token.value.strip())):
            quoted = json.dumps(place, ensure_ascii=False) + ("\n" if token.style in ("|", ">") else "")
            text = text[: token.start_mark.index] + quoted + text[token.end_mark.index :]
    return text.encode()
