"""Rewrites a zip file so that its bytes follow from its content alone."""

import io
import math
import zipfile
from collections.abc import Mapping

_EARLIEST = (1980, 1, 1, 0, 0, 0)
_PACKED_ALREADY = (".png", ".jpg", ".jpeg")


def zipped(members: Mapping[str, bytes]) -> bytes:
    """A ZIP without time or system, sorted by name, which also puts `[Content_Types].xml` first."""
    target = io.BytesIO()
    with zipfile.ZipFile(target, "w") as archive:
        for name in sorted(members):
            member = zipfile.ZipInfo(name, _EARLIEST)
            member.create_system = 0
            method = zipfile.ZIP_STORED if name.endswith(_PACKED_ALREADY) else zipfile.ZIP_DEFLATED
            archive.writestr(member, members[name], method)
    return target.getvalue()


def unzipped(data: bytes, most_mb: float = math.inf) -> dict[str, bytes]:
    """The members of a ZIP file, by their names. Raises `LargeZipFile` if they are beyond the limit."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > most_mb * 10**6:
            raise zipfile.LargeZipFile
        return {name: archive.read(name) for name in archive.namelist()}
