"""Takes a template; finds the sentence in each line or cell, with short names for its placeholders."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from specgen.project.models.documents import IDENTIFIER

_STRING = r""""(?:\\.|[^"\\])*+"|'(?:\\.|[^'\\])*+'"""
# `{#sec:id}` is an anchor; a comment starts otherwise, or ends in `#}` on its line.
ANCHOR_START = r"\{#(?=[\w{])(?![^\n]*#\})"
_TAG = re.compile(
    r"\{%[-+]?\s*raw\s*[-+]?%\}.*?\{%[-+]?\s*endraw\s*[-+]?%\}"
    rf"|\{{\{{(?>{_STRING}|.)*?\}}\}}|\{{%(?>{_STRING}|.)*?%\}}|(?!{ANCHOR_START})\{{#.*?#\}}",
    re.DOTALL,
)
# While a line is taken apart, each Jinja tag is a number between two control characters.
_VALUE, _STATEMENT = "\x05\\d+\x05", "\x06\\d+\x06"
_HIDDEN = re.compile(f"{_VALUE}|{_STATEMENT}")
_ATTRIBUTES = r"\s*\{(?:[#.]|widths=|profile=)[^{}]*\}\s*"
_FRAMES = [
    re.compile(pattern)
    for pattern in (
        rf"(\s*!\[)(.*)(\]\(chart:[^)]*\)(?:{_ATTRIBUTES})?\s*)",
        rf"(\s*(?:#+ |Table:))(.*?)({_ATTRIBUTES}|)",
        rf"(\s*(?:[-*>] |\d+\. |\[(?:{IDENTIFIER}|[A-Z\d-]*{_VALUE})\] |))(.*)()",
    )
]
_CELL = re.compile(rf"()(.*?)({_ATTRIBUTES}|)")
_PADDING = re.compile(r"(\s*\*\*)([^*]*)(\*\*\s*)|(\s*)(.*?)(\s*)")
_PLACEHOLDER = re.compile(rf"\[\]\(#[^)]*\)|{_VALUE}")
_NOT_WORDS = re.compile(r"\{[^{}]*\}|`[^`]*`|\$[A-Za-z]\w*\$|<br>")
_UNIT_ENDING = re.compile(r"_(?:m[23]?s?|mm|kw|kwh|kva|rpm|hz|bar|s|h|kg|kgm2|nm|pa|deg|c|v)$")
_TARGETS = {"sec": "section", "tab": "table", "fig": "figure"}


@dataclass(frozen=True)
class Sentence:
    english: str  # as the catalogue has it
    line: int
    placeholders: dict[str, str]  # `{flow}` to what the template has in its place


def has_words(english: str) -> bool:
    """Whether a text needs an entry. A decimal point does, since it may become a comma."""
    return bool(re.search(r"[^\W\d_]{2}|\d\.\d", _NOT_WORDS.sub(" ", english)))


def rewritten(
    source: str, reword: Callable[[Sentence], str], mark: Callable[[int], str] = lambda _line: ""
) -> str:
    """Return the template with each sentence reworded, and `mark(line)` before each line that prints.

    Indentation is taken off, so that it means nothing. Every tag stays on its line, so that Jinja's
    line numbers hold.
    """
    tags: list[str] = []

    def hide(tag: re.Match[str]) -> str:
        tags.append(tag[0])
        fence = "\x05" if tag[0].startswith("{{") else "\x06"
        return f"{fence}{len(tags) - 1}{fence}"

    def shown(text: str) -> str:
        return text and _HIDDEN.sub(lambda found: tags[int(found[0][1:-1])], text)

    lines, number, is_open = [], 1, False
    for line in _TAG.sub(hide, source).split("\n"):
        # After text that ends in a tag, Jinja goes on in the same line, so a leading space is meant.
        line = line if is_open else line.lstrip(" \t")
        prints = re.sub(_STATEMENT, "", line).strip()
        is_open = line.endswith("\x06") and (is_open or bool(prints))
        pieces = (
            _reworded(piece, number, shown, reword) if is_text else shown(piece)
            for piece, is_text in _pieces(line)
        )
        lines.append(mark(number) + "".join(pieces) if prints else shown(line))
        number += 1 + shown(line).count("\n")
    return "\n".join(lines)


def sentences(source: str) -> list[Sentence]:
    """Return the sentences of a template that need a translation."""
    found: list[Sentence] = []

    def collect(sentence: Sentence) -> str:
        found.append(sentence)
        return sentence.english

    rewritten(source, collect)
    return [sentence for sentence in found if has_words(sentence.english)]


def _pieces(line: str) -> Iterator[tuple[str, bool]]:
    """The line as markup and text in turn. A statement inside a line ends a piece of text."""
    opening = re.match(rf"(?:\s*{_STATEMENT})*", line)
    assert opening
    yield opening[0], False
    line = line[opening.end() :]
    is_row = line.lstrip().startswith("|")
    for index, part in enumerate(re.split(r"((?<!\\)\|)", line) if is_row else [line]):
        if index % 2:
            yield part, False
            continue
        frame = next(filter(None, (one.fullmatch(part) for one in ([_CELL] if is_row else _FRAMES))))
        yield frame[1], False
        for place, fragment in enumerate(re.split(f"({_STATEMENT})", frame[2])):
            padded = _PADDING.fullmatch(fragment)
            assert padded
            before, text, after = (group for group in padded.groups() if group is not None)
            yield from ((before, False), (text, bool(text) and not place % 2), (after, False))
        yield frame[3], False


def _reworded(text: str, line: int, shown: Callable[[str], str], reword: Callable[[Sentence], str]) -> str:
    originals = dict.fromkeys(map(shown, _PLACEHOLDER.findall(text)))
    names = _distinct([_name(original) for original in originals])
    by_original = {original: f"{{{name}}}" for original, name in zip(originals, names, strict=True)}
    placeholders = {name: original for original, name in by_original.items()}
    english = _PLACEHOLDER.sub(lambda found: by_original[shown(found[0])], text)
    wording = reword(Sentence(english, line, placeholders))
    if wording == english:
        return shown(text)
    return re.sub(r"\{\w+\}", lambda found: placeholders.get(found[0], found[0]), wording)


def _name(original: str) -> str:
    """`{{ design.net_head_m | head }}` is `net_head`, and `[](#tab:heads)` is `table`."""
    if original.startswith("[]"):
        return _TARGETS.get(original[4:].partition(":")[0], "clause")
    expression = original.strip("{}-+ \n")
    if fact := re.match(r"""fact\(\s*["']([\w.]+)""", expression):
        expression = fact[1]
    chain = re.search(r"[A-Za-z][\w.]*", re.sub(_STRING, "", expression), re.ASCII)
    parts = [part for part in (chain[0] if chain else "value").split(".") if part]
    name = _UNIT_ENDING.sub("", parts[-1])
    is_vague = name in ("name", "min", "max", "normal", "value", "count", "title") and len(parts) > 1
    return f"{parts[-2]}_{name}" if is_vague else name


def _distinct(names: list[str]) -> Iterator[str]:
    counts, seen = Counter(names), Counter[str]()
    for name in names:
        seen[name] += 1
        yield f"{name}_{seen[name]}" if counts[name] > 1 else name
