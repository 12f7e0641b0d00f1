"""Takes a file as a user saved it; returns its bytes, and its text with plain line ends."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from charset_normalizer import from_bytes

from specgen.core.errors import Fault, InputError

# Left to choose among all code pages, the library misreads about every second small file.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
_WORDED = (".yaml", ".yml", ".j2", ".po")  # the kinds of file whose words are printed
_AS_UTF8 = "save it as UTF-8 (in Notepad under Save as, Encoding; in Excel as CSV UTF-8)"


class Decoded(NamedTuple):
    """The text of a file. One that was not Unicode may have been in another code page than ours."""

    text: str
    is_unicode: bool

    @property
    def doubtful_line(self) -> int | None:
        """The first line with a letter that the code page may have changed, counted from 1."""
        lines = () if self.is_unicode else self.text.split("\n")
        return next((number for number, line in enumerate(lines, 1) if not line.isascii()), None)


def file_refusal(path: Path, message: str, line: int | None = None) -> InputError:
    """The error for a fault that belongs to a file, or to one of its lines, and not to a key."""
    return InputError(Fault(str(path), line, "", message))


@contextmanager
def refusing_damage(path: Path, message: str, *errors: type[Exception]) -> Iterator[None]:
    """Refuses the file with this message if the block fails on data of the wrong shape, or with `errors`."""
    damage: tuple[type[Exception], ...] = (ValueError, TypeError, LookupError, RecursionError, *errors)
    try:
        yield
    except damage:
        raise file_refusal(path, message) from None


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """The content of a file. Raises `InputError` if it cannot be read or is larger than the limit."""
    try:
        with path.open("rb") as file:
            data = file.read(limit_mb * 10**6 + 1)
    except OSError as error:
        raise file_refusal(path, f"cannot be read ({error.strerror}); check the name") from None
    if len(data) > limit_mb * 10**6:
        raise file_refusal(path, f"is larger than the limit of {limit_mb} MB; give a smaller file")
    return data


def decode(data: bytes, path: Path) -> Decoded:
    """Reads bytes in Unicode or Windows-1252. Raises `InputError` if they are neither, or no text."""
    readings = from_bytes(data, cp_isolation=_ENCODINGS, threshold=1.0, preemptive_behaviour=False)
    if not readings:
        raise file_refusal(path, f"is not a text file in Unicode or Windows-1252; {_AS_UTF8}")
    # The library's own ranking turns the € of a short UTF-8 file into three letters of Windows-1252.
    best = max(readings, key=lambda one: one.encoding == "utf_8" and b"\0" not in data)
    text = str(best).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # A mark also stands inside files that were joined, and DOS ended a file with U+001A.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise file_refusal(path, "is not a text file, since it holds U+0000; save it as plain text", line)
    return Decoded(text, best.encoding != "cp1252")


def read_text(data: bytes, path: Path) -> str:
    """The text of a file's bytes, for a caller that need not know their encoding."""
    return decode(data, path).text


def encoding_notices(paths: Iterable[Path]) -> Iterator[Fault]:
    """A notice for each of these YAML files, templates and catalogues that was not saved as Unicode."""
    for path in paths:
        is_worded = path.suffix.lower() in _WORDED and path.is_file()
        if is_worded and (line := decode(path.read_bytes(), path).doubtful_line):
            message = f"is not Unicode, and was read as Windows-1252; check its letters, or {_AS_UTF8}"
            yield Fault(str(path), line, "", message)
