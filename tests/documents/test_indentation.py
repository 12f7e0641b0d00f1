"""The shipped templates show their nesting: two spaces for each open tag."""

import re

from specgen.project.own_templates import shipped_templates

OPENS = re.compile(r"\{%-? *(?:(?:if|for|macro|call|filter|with|block)\b|set \w+ *-?%\})")
CLOSES = re.compile(r"\{%-? *end")
STEPS_OUT = re.compile(r"\{%-? *(?:end|else\b|elif\b)")


def indented(template):
    """The template as it should stand. The further lines of a long tag move with its first."""
    lines, depth, shift, in_tag = [], 0, 0, False
    for line in template.split("\n"):
        text = line.lstrip(" ")
        present = len(line) - len(text)
        if not in_tag:
            shift = 2 * (depth - bool(STEPS_OUT.match(text))) - present
        lines.append(text and " " * (present + shift) + text)
        depth += len(OPENS.findall(text)) - len(CLOSES.findall(text))
        if fences := re.findall(r"\{[%{]|[%}]\}", text):
            in_tag = fences[-1].startswith("{")
    return "\n".join(lines)


def test_the_rule():
    flat = "{% for a in b %}\n{% if a %}\nOne\n\n{% else %}\n{% set c = [\n  1] %}\n{% endif %}\n{% endfor %}"
    assert indented(flat).split("\n") == [
        "{% for a in b %}",
        "  {% if a %}",
        "    One",
        "",
        "  {% else %}",
        "    {% set c = [",
        "      1] %}",
        "  {% endif %}",
        "{% endfor %}",
    ]


def test_the_shipped_templates_are_indented():
    for name, path in shipped_templates().items():
        text = path.read_text("utf-8")
        assert text == indented(text), name
