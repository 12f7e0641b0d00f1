"""The tabs beside the form. The address of each tab's name answers with its HTML."""

from typing import NamedTuple

from specgen.core.messages import Message, _


class Tab(NamedTuple):
    """One tab. It is filled when it is looked at, and again after each edit."""

    name: str
    title: Message
    needs_study: bool = True  # If so, it is greyed while the project has a fault.
    reads_files: bool = (
        False  # If so, it shows files beside the project, and is filled whenever it is opened.
    )


TABS = (
    Tab("design", _("Design")),
    Tab("charts", _("Charts")),
    Tab("pages", _("Pages")),
    Tab("revisions", _("Revisions"), reads_files=True),
    Tab("bids", _("Bids"), needs_study=False, reads_files=True),
)
