"""Writes a folder that is kept for good, such as an issued revision: whole, or not at all."""

import re
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from specgen.core.drives import patiently
from specgen.project.reading.text_file import file_refusal
from specgen.publishing.saving import PART
from specgen.tender.issued.kept_folder import KeptFolder
from specgen.writers.zipping import zipped


def keep_for_good(kept: KeptFolder, files: Mapping[str, bytes]) -> None:
    """Writes a new folder with these files and their originals. Raises `InputError` with nothing written.

    A name may lead into a subfolder, as in `letters/award.pdf`. The record is one of the files.
    """
    folder, unfinished = kept.folder, _spare_name(kept.folder)
    contents = {unfinished / name: data for name, data in {**files, kept.originals: zipped(files)}.items()}
    remove_unfinished(folder)
    try:
        # All folders are made first, so that a write fails if a colleague's run has cleared them away.
        for home in {path.parent for path in contents}:
            home.mkdir(parents=True, exist_ok=True)
        for path, data in contents.items():
            path.write_bytes(data)
        patiently(unfinished.rename, folder)
    except OSError as error:
        message = f"cannot be written ({error.strerror}); mend that. Nothing was issued"
        raise file_refusal(folder, message) from None
    finally:
        shutil.rmtree(unfinished, ignore_errors=True)
        with suppress(OSError):
            folder.parent.rmdir()  # only if it is empty


def remove_unfinished(folder: Path) -> None:
    """Deletes what a killed command has left beside this folder."""
    # Version 0.1.0 ended the name with the number of its process.
    names = re.compile(rf"\..*{re.escape(PART)}|\.{re.escape(folder.name)}\.\d+")
    for path in [one for one in folder.parent.glob(".*") if names.fullmatch(one.name)]:
        with suppress(OSError):
            # It is renamed first, so that a command that still runs cannot publish it half deleted.
            shutil.rmtree(path.rename(_spare_name(folder)))


def _spare_name(folder: Path) -> Path:
    return folder.with_name(f".{uuid4().hex[:8]}{PART}")
