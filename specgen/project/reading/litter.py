"""Knows the files that office programs and file managers leave beside a user's own."""

import re
from pathlib import Path

_LITTER = re.compile(
    r"""
      ~\$.* | \.~lock\..*                     # the locks of Office and of LibreOffice
    | .*\.tmp | .*\.specgen-part              # a save that is under way
    | desktop\.ini | (?:eh)?thumbs\.db        # Windows Explorer
    | .*zone\.identifier                      # the mark of a download, once copied off Windows
    | \._.* | \.ds_store | icon\r             # the Finder
    | \.git(?:keep|ignore|attributes) | \.directory
    """,
    re.IGNORECASE | re.VERBOSE,
)


def is_litter(path: Path) -> bool:
    """Whether a program made this file for itself, so that it holds nothing of the user's."""
    return bool(_LITTER.fullmatch(path.name))
