"""The two ways in which an edit of the form ends without a change to the file."""

from specgen.core.messages import Message, Text


class NotSaved(Exception):
    """An edit that cannot be made. `reason` tells the user why."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason


class Question(Exception):
    """An edit that waits for the user to pick one of its `answers`."""

    def __init__(self, text: Message, answers: list[Message]) -> None:
        self.text, self.answers = text, answers
