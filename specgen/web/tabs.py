"""The tabs beside the form. The address of each tab's name answers with its HTML."""

from typing import NamedTuple

from specgen.core.messages import Message, _


class Tab(NamedTuple):
    """One tab. It is filled when it is looked at, and again after each edit."""

    name: str
    title: Message
    # Such a tab also follows the files of the tender, and may have fields. Any other needs the study, and is
    # greyed while the project has a fault.
    reads_files: bool = False
    tray: str = ""  # the folder into which files go that are dropped on it


TABS = (
    Tab("design", _("Design")),
    Tab("charts", _("Charts")),
    Tab("pages", _("Pages")),
    Tab("variants", _("Variants")),
    Tab("offers", _("Offers"), reads_files=True, tray="offers"),
    Tab("edits", _("Word edits"), reads_files=True, tray="edits"),
    Tab("revisions", _("Revisions"), reads_files=True),
    Tab("bids", _("Bids"), reads_files=True, tray="bids"),
    Tab("award", _("Award"), reads_files=True),
    Tab("acceptance", _("Acceptance"), reads_files=True, tray="measurements"),
)
