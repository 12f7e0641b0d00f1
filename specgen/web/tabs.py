"""The tabs beside the form. The address of each tab's name answers with its HTML."""

from typing import NamedTuple

from specgen.core.messages import Message, _


class Tab(NamedTuple):
    """One tab. It is filled when it is looked at, and again after each edit."""

    name: str
    title: Message
    needs_study: bool = True  # If so, it is greyed while the project has a fault.
    reads_files: bool = False  # If so, it also follows the files of the tender, and may have fields.
    tray: str = ""  # the folder into which files go that are dropped on it


TABS = (
    Tab("design", _("Design")),
    Tab("charts", _("Charts")),
    Tab("pages", _("Pages")),
    Tab("variants", _("Variants")),
    Tab("offers", _("Offers"), needs_study=False, reads_files=True, tray="offers"),
    Tab("edits", _("Word edits"), needs_study=False, reads_files=True, tray="edits"),
    Tab("revisions", _("Revisions"), needs_study=False, reads_files=True),
    Tab("bids", _("Bids"), needs_study=False, reads_files=True, tray="bids"),
    Tab("award", _("Award"), needs_study=False, reads_files=True),
    Tab("acceptance", _("Acceptance"), needs_study=False, reads_files=True, tray="measurements"),
)
