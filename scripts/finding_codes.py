"""Lists the codes of findings for the manual. They are read from the source, where each has its message."""

import ast
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "specgen"
SEVERITIES = ("error", "warning", "note")
# A file belongs to the first section whose path it starts with.
SECTIONS = {
    "Budget offers": ("tender/budget",),
    "Bids": ("tender/evaluation", "tender/figures", "tender/award"),
    "The acceptance test": ("tender/acceptance", "tender/contract", "publishing"),
    "The terms of the tender": ("tender/terms",),
    "The design": ("machines", "project", "study", "tender"),
}
ORDER = ("The design", "The terms of the tender", "Budget offers", "Bids", "The acceptance test")
# The meaning of each code whose message is put together as the program runs, or would mislead on its own.
MEANINGS = {
    "civil-work": "The bid asks the Owner for civil work.",
    "delivery": "A time is longer than the project allows.",
    "excluded": "You have excluded the bid.",
    "exclusion": "The bid excludes something from its supply.",
    "free-text": "The bid has words of its own, which may hold a condition.",
    "implausible": "A figure is unlikely, or its neighbours contradict it.",
    "inconsistent": "A figure contradicts the specification or another figure.",
    "missing-guarantee": "An essential guarantee is missing.",
    "not-as-issued": "Today's calculation is not what went out.",
    "other-service": "The machine pumps where the project generates, or the other way round.",
    "own-option": "The bid has an option of its own, which may hide a part that is needed.",
    "profile-steps": "The long profile has the steps of a raster.",
    "record-rows": "Rows of the record were left out or read in a particular way.",
    "record-values": "A value or a part of the record is in doubt.",
    "remark": "The maker has added a remark.",
    "screw-site": "The screw would be too long, or a pipe leads to it.",
    "surge-tank-margin": "The surge tank is stable, but lacks the safety factor.",
    "surge-tank-unstable": "The surge tank is too small to be stable.",
    "unreadable": "A cell of a form is empty, cannot be read, or contradicts the other figures.",
}
# One check gives either of these two codes.
FIXED_SEVERITY = {"surge-tank-margin": "warning", "surge-tank-unstable": "error"}
INTRODUCTION = """\
# Codes of findings

Each finding has a `code`, a `severity` and a message that gives the figures and the remedy. This page is for
looking up a code from the JSON or the terminal. Most rows quote the start of one message, with … for a value.

| Severity | In the design | In a bid |
|---|---|---|
| `error` | A design check has failed, and the papers are drafts | The bid is excluded |
| `warning` | Yours to judge | A matter to clarify, which you can [settle](bids.md#answers-and-rulings) |
| `note` | For information | For information |

An offer also gets the findings of the design with its machine. In a bid, a figure beyond its limit may also
have its key as the code, such as `noise` or `generator-power`.
"""


def findings_page() -> str:
    """Returns the page `docs/findings.md`."""
    trees = {
        file.relative_to(SOURCE).as_posix(): ast.parse(file.read_text("utf-8"))
        for file in SOURCE.rglob("*.py")
    }
    shared = _takers(trees["core/notebook.py"]) | _takers(trees["tender/evaluation/checks/remarks.py"])
    found: dict[str, dict[str, list[tuple[set[str], str]]]] = {title: {} for title in ORDER}
    for path, tree in sorted(trees.items()):
        if title := next((title for title, paths in SECTIONS.items() if path.startswith(paths)), None):
            for code, severities, message in _findings(tree, shared | _takers(tree)):
                found[title].setdefault(code, []).append((severities, message))
    parts = [INTRODUCTION]
    for title, codes in found.items():
        parts += [f"## {title}\n", "| Code | Severity | Says |\n|---|---|---|"]
        for code, uses in sorted(codes.items()):
            severity = ", ".join(one for one in SEVERITIES if any(one in used for used, _ in uses))
            meaning = MEANINGS.get(code) or next((text for _, text in uses if text), "")
            if not meaning:
                raise SystemExit(f"The message of {code} was not found; add its meaning to {__file__}.")
            parts.append(f"| `{code}` | {FIXED_SEVERITY.get(code, severity)} | {meaning} |")
        parts.append("")
    return "\n".join(parts)


def _takers(tree: ast.AST) -> dict[str, tuple[int, set[str]]]:
    """Finds what takes a `code`: by its name, the position of the code and the severities that it names."""
    takers = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            names = [one.arg for one in (*node.args.posonlyargs, *node.args.args) if one.arg != "self"]
            if "code" in names:
                named = _words([*node.body, *filter(None, node.args.kw_defaults)])
                takers[node.name] = names.index("code"), {word for word in named if word in SEVERITIES}
        elif isinstance(node, ast.ClassDef) and node.name in ("Finding", "Remark"):
            takers[node.name] = 0, set()
    return takers


def _findings(tree: ast.AST, takers: dict[str, tuple[int, set[str]]]) -> Iterator[tuple[str, set[str], str]]:
    """Yields the code, the severities and the message of each finding that a module can make."""
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
        name = call.func.attr if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")
        named = {one.arg: one.value for one in call.keywords}
        if name == "figure" and "excludes" in named:
            yield _words([named["excludes"]])[0], {"error"}, "A guaranteed figure lies beyond its limit."
        if name not in takers or len(call.args) <= takers[name][0] + 1:
            continue
        code, *others = call.args[takers[name][0] :]
        values = [_resolved(one, tree) for one in (*others, *named.values())]
        severities = {word for word in _words(values) if word in SEVERITIES} or takers[name][1]
        # The message follows the code and the severity. What comes after it is a question to the bidder.
        texts = [one for one in values if not set(_words([one])) & set(SEVERITIES)][:1]
        texts = [_resolved(named["failure"], tree)] if "failure" in named else texts
        message = next(filter(_is_sentence, _words(texts)), "")
        for word in _words([_resolved(code, tree)]):
            if severities and re.fullmatch(r"[a-z]+(-[a-z]+)*", word):  # A step of a price has no severity.
                yield word, severities, _opening(message)


def _resolved(value: ast.AST, tree: ast.AST) -> ast.AST:
    """Follows a name to its last assignment above, and a call to the function of this module."""
    if isinstance(value, ast.Call) and isinstance(value.func, ast.Name):
        for node in ast.walk(tree):
            if isinstance(node, ast.FunctionDef) and node.name == value.func.id:
                return ast.Module(node.body[bool(ast.get_docstring(node)) :], [])
    if not isinstance(value, ast.Name):
        return value
    above = [
        node
        for node in ast.walk(tree)
        if (isinstance(node, ast.Assign) and value.id in map(ast.unparse, node.targets))
        or (isinstance(node, ast.AnnAssign) and value.id == ast.unparse(node.target))
        if node.lineno < value.lineno
    ]
    return max(above, key=lambda node: node.lineno).value or value if above else value


def _words(nodes: Iterable[ast.AST]) -> list[str]:
    """Returns the strings in these expressions, in the order of the source."""
    constants = [one for node in nodes for one in ast.walk(node) if isinstance(one, ast.Constant)]
    return [one.value for one in sorted(constants, key=lambda one: one.lineno) if isinstance(one.value, str)]


def _is_sentence(text: str) -> bool:
    return bool(re.search(r"[A-Za-z] .*[.?]", text))


def _opening(message: str) -> str:
    """Returns the first sentence or two of a message, with … in the place of each value."""
    sentences = re.split(r"(?<=[.?]) ", re.sub(r"\{[^}]*\}", "…", message).replace("$", ""))
    return re.sub(r"…\.( …)?", "…", " ".join(sentences[: 1 if len(sentences[0]) > 45 else 2]))
