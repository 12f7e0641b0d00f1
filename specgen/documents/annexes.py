"""Moves the sections that are marked `.to-annex` to the end of a paper, each as an annex of its own.

The working stays in the template of its chapter, so a user's copy of one chapter fits with all the others.
"""

from collections.abc import Iterable
from dataclasses import replace

from specgen.documents.templating.lines import Placed
from specgen.documents.tree import Heading


def with_annexes(placed: Iterable[Placed]) -> list[Placed]:
    """Returns the blocks with each marked section, and the sections below it, behind all the others."""
    body: list[Placed] = []
    annexes: list[Placed] = []
    moving = 0  # the level of the section that is being moved
    for one in placed:
        if isinstance(heading := one.block, Heading):
            if "to-annex" in one.classes:
                moving, one = heading.level, replace(one, classes=one.classes | {"annex"})
            elif heading.level <= moving:
                moving = 0
            if moving:
                one = replace(one, block=replace(heading, level=heading.level - moving + 1))
        (annexes if moving else body).append(one)
    return body + annexes
