"""Puts papers into a folder that may hold earlier ones: nobody's work is lost, and no stale paper stays."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from specgen.core.errors import Fault
from specgen.project.papers import Paper, is_for_bidders, papers_of
from specgen.publishing.saving import check_targets, read_present, save, still_open
from specgen.publishing.written import LIST, Written, checksums_of, is_packed_by_specgen, list_file, read_list

_KEPT = re.compile(r"\.kept-\d+(?=\.\w+$)")


@dataclass(frozen=True)
class Built:
    """The saved files and what to say of them; `specgen.build` returns it."""

    files: tuple[Path, ...]
    failures: tuple[str, ...]  # the design checks that failed
    open_marks: tuple[Fault, ...]  # the facts that the project has yet to give
    notices: tuple[str, ...]
    assumed: tuple[Fault, ...] = ()  # the facts that bidders are told to assume

    @property
    def failed(self) -> bool:
        """Whether the documents are drafts."""
        return bool(self.failures)


@dataclass(frozen=True)
class BuildOutput:
    """The files of one command by their names, before they are saved."""

    files: dict[str, bytes]
    inputs: tuple[Path, ...]  # The project file is the first of them.
    command: str  # such as `build` or `evaluate`
    # A checksum of what the files were made from. Files of one command and one source may lie side by side.
    source: str | None  # None for a file that comes ahead of the rest, and clears nothing away
    notices: tuple[str, ...] = ()
    failures: tuple[str, ...] = ()
    open_marks: tuple[Fault, ...] = ()
    assumed: tuple[Fault, ...] = ()

    def save(self, folder: Path) -> Built:
        """Put the files into a folder, and clear away the stale ones. Raises `InputError`."""
        _changed, notices = place(folder, self)
        paths = tuple(folder / name for name in sorted(self.files))
        return Built(paths, self.failures, self.open_marks, (*self.notices, *notices), self.assumed)


def place(folder: Path, output: BuildOutput) -> tuple[list[Path], list[str]]:
    """Save the files, and return the paths of those that changed, and notices on the other files.

    An earlier file of specgen's own is replaced, or removed if it is stale. A file that somebody else has
    saved gets another name instead. No input is touched. Raises `InputError` with no file changed.
    """
    check_targets(folder, output.files, output.inputs)
    plan = _Plan(folder, output)
    plan.make_room()
    if output.source is not None:
        if all(map(is_for_bidders, output.files)):
            plan.clear_for_bidders()
        plan.clear_stale()
    saved = save(folder, {**output.files, LIST: plan.new_list()}, output.inputs, plan.moves)
    changed = [path for path in saved if path.name != LIST]
    still_there = (path for path in changed if not plan.moves.get(path))
    return changed, [*plan.notices, *map(str, still_open(still_there))]


class _Plan:
    """Decides what becomes of each file in the folder. It changes nothing."""

    def __init__(self, folder: Path, output: BuildOutput) -> None:
        self.folder, self.output = folder, output
        self.moves: dict[Path, Path | None] = {}  # None removes the file
        self.notices: list[str] = []
        self._listed = read_list(folder)
        self._before = self._listed.get(output.command)
        self._papers = papers_of(output.command)
        self._fixed_names = [name for paper in self._papers for name in paper.files]
        self._inputs = [path.resolve() for path in output.inputs]

    def make_room(self) -> None:
        """Move the work of others out of the way of the new files."""
        for name, data in self.output.files.items():
            present = read_present(path := self.folder / name)
            if present is not None and present != data and not self._is_ours(name, present):
                self._keep(path, self.folder, "is not as specgen wrote it")

    def clear_for_bidders(self) -> None:
        """Leave nothing of the owner's beside papers that are all for bidders."""
        here = self.folder.resolve()
        is_the_owners = not here.name or any(path.parent == here for path in self._inputs[:1])
        # A file that is only named like a letter counts as one if the letter's command has written here.
        commands = {
            *self._listed,
            *(one.command for one in Paper for name in one.files if (here / name).exists()),
        }
        known = [paper for paper in Paper if paper.files or paper.command in commands]
        for path in self._others():
            name = _KEPT.sub("", path.name)
            if is_for_bidders(name) or not any(paper.has_file(name) for paper in known):
                continue
            if path.name in self._fixed_names and self._is_ours(path.name, read_present(path)):
                self._remove(path, "it is not for bidders")
            elif not is_the_owners:
                self._keep(path, here.with_name(f"{here.name}.owner"), "is not for bidders")
        if not is_the_owners:
            self._listed = {}

    def clear_stale(self) -> None:
        """Clear away what this command wrote earlier, unless that was made from the same input."""
        if self._before and self._before.source == self.output.source:
            return
        for path in self._of_this_command():
            data, has_our_name = read_present(path), path.name in self._fixed_names
            is_ours = self._is_ours(path.name, data)
            # Without a list, a letter cannot be told from a copy that the user has made of one.
            if is_ours and (has_our_name or self._before):
                self._remove(path, "it was made from other input than the new papers")
            elif is_ours or has_our_name:
                self._keep(path, self.folder, "does not go with the new papers, and may hold your work")
            else:
                self.notices.append(f"{path}: is no letter of this evaluation; check that it still holds")

    def new_list(self) -> bytes:
        """The list of the new files and of the earlier ones that stay."""
        others = {path.name: read_present(path) for path in self._of_this_command()}
        staying = {name: data for name, data in others.items() if data and self._is_ours(name, data)}
        written = Written(self.output.source or "", checksums_of(staying | self.output.files))
        return list_file(self._listed | {self.output.command: written})

    def _is_ours(self, name: str, data: bytes | None) -> bool:
        if data is None:
            return False
        return self._before.has(name, data) if self._before else is_packed_by_specgen(name, data)

    def _others(self) -> list[Path]:
        """The files that are neither written now, nor on their way out, nor inputs."""
        found = (path for path in sorted(self.folder.glob("*.*")) if path.is_file())
        # Windows would take a name in other capitals for the new file's.
        taken = {name.casefold() for name in self.output.files}
        return [
            path
            for path in found
            if path.name.casefold() not in taken and path not in self.moves
            if path.resolve() not in self._inputs
        ]

    def _of_this_command(self) -> Iterable[Path]:
        return [path for path in self._others() if any(paper.has_file(path.name) for paper in self._papers)]

    def _remove(self, path: Path, reason: str) -> None:
        self.moves[path] = None
        self.notices.append(f"{path}: was removed, since {reason}")

    def _keep(self, path: Path, home: Path, reason: str) -> None:
        plain = Path(_KEPT.sub("", path.name))
        places = (
            home / (f"{plain.stem}.kept-{number}{plain.suffix}" if number else path.name)
            for number in count(int(home == self.folder))
        )
        kept = next(one for one in places if not os.path.lexists(one) and one not in self.moves.values())
        self.moves[path] = kept
        self.notices.append(f"{path}: {reason}, so it is kept as {kept}")
