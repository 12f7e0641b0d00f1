"""The names in the folder beside a project that keeps its issued revisions."""

import os
from pathlib import Path

ISSUED, FOR_BIDDERS, OWNER, RECORD = "issued", "for-bidders", "owner", "tender-record.json"
CONTRACT, CONTRACT_RECORD = "contract", "contract-record.json"


def is_revision(folder: Path) -> bool:
    """Whether a folder is that of an issued revision, `issued/REVISION`, or one of its two subfolders.

    The contract's folder and its letters count too, since they are kept for good likewise.
    """
    if any(os.path.lexists(place / CONTRACT_RECORD) for place in (folder, folder.parent)):
        return True
    places = (folder, folder.parent) if folder.name in (FOR_BIDDERS, OWNER) else (folder,)
    return any(os.path.lexists(place / OWNER / RECORD) for place in places)
