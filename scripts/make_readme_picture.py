"""Draws the pictures of the README and the guide. Needs `pdftoppm` and Chromium.

docs/way.svg shows the steps of the guide. docs/page.png is the page at the end of the tutorial, and
docs/pages.png comes from the README's project file.
"""

import io
import re
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdf
from PIL import Image, ImageOps

import specgen

ROOT = Path(__file__).resolve().parent.parent
PAGES = (  # each paper, with words of the page to show
    ("budget-request", "Levels and setting"),
    ("specification", "Limits in transient operation"),
    ("design-note", "Atmospheric pressure as a head"),
    ("design-note", "Envelope of the pressure lines"),
)
DPI, GAP, GROUND = 56, 8, "#D9DDE3"
STEPS = (  # the title, the command, what the user gives, and what specgen makes of it
    ("Site", "new", "Levels, flows,|waterway", "Net head,|duration curve"),
    ("Design", "calc", "Variants,|costs", "Machine, energy,|design note"),
    ("Budget offers", "offers", "Makers'|reply sheets", "Shortlist,|budget"),
    ("Specification", "build", "Terms, edits|in Word", "Specification,|bid form"),
    ("Issue", "issue", "Bidders'|questions", "Invitation,|addenda"),
    ("Bids", "evaluate", "Filled forms,|answers", "Ranking, letters|of questions"),
    ("Award", "award", "Agreed|terms", "Contract, letters|to all bidders"),
    ("Taking over", "take-over, accept", "Dates, defects,|measurements", "Certificate,|verdict, damages"),
)
BLUE, PALE, GREY = "#1F4E79", "#E8F0F8", "#555B63"


def label(x: int, y: int, words: str, style: str) -> str:
    """Returns centred SVG text, with a new line at each bar."""
    lines = enumerate(words.split("|"))
    return "".join(f'<text x="{x}" y="{y + 17 * row}" {style}>{line}</text>' for row, line in lines)


def draw_way() -> None:
    pitch, left = 118, 68
    width = left + len(STEPS) * pitch + 14
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} 200" text-anchor="middle"'
        ' font-family="Arial, Helvetica, Liberation Sans, sans-serif" font-size="13">',
        f'<rect width="{width}" height="200" rx="6" fill="white"/>',
        label(34, 32, "You|give", f'fill="{GREY}" font-weight="bold"'),
        label(34, 159, "You|get", f'fill="{BLUE}" font-weight="bold"'),
    ]
    for number, (title, command, given, made) in enumerate(STEPS):
        x = left + number * pitch
        middle = x + pitch // 2
        parts += [
            label(middle, 32, given, f'fill="{GREY}"'),
            f'<path d="M{middle - 5} 59h10l-5 7zM{middle - 5} 127h10l-5 7z" fill="{GREY}"/>',
            f'<path d="M{x - 3} 71h{pitch - 3}l9 25l-9 25h-{pitch - 3}l9 -25z" fill="{BLUE}"/>',
            label(middle + 2, 93, title, 'fill="white" font-size="14" font-weight="bold"'),
            label(middle + 2, 111, command, f'fill="{PALE}" font-size="11.5"'),
            f'<rect x="{x + 3}" y="139" width="{pitch - 6}" height="49" rx="4" fill="{PALE}"/>',
            label(middle, 159, made, f'fill="{BLUE}"'),
        ]
    (ROOT / "docs" / "way.svg").write_text("\n".join((*parts, "</svg>\n")), "utf-8", newline="\n")


def page_with(pdf: Path, words: str) -> Image.Image:
    texts = (page.extract_text() for page in pypdf.PdfReader(pdf).pages)
    number = str(next(number for number, text in enumerate(texts, 1) if words in text))
    command = ("pdftoppm", "-png", "-r", str(2 * DPI), "-f", number, "-l", number, pdf)
    return Image.open(io.BytesIO(subprocess.run(command, check=True, capture_output=True).stdout)).reduce(2)


def draw_page() -> None:
    sys.path.append(str(ROOT / "tests"))  # The support of the tests imports its neighbours.
    support = runpy.run_path(str(ROOT / "tests" / "page_support.py"))
    with tempfile.TemporaryDirectory() as name:
        (folder := Path(name) / "weir").mkdir()
        with support["serving"](folder) as address, support["chromium"]() as browser:
            user = support["User"](browser, address)
            support["take_tutorial"](user)
            user.page.set_viewport_size({"width": 1366, "height": 480})
            user.picture("#record img")
            user.page.get_by_role("link", name="Water", exact=True).click()
            shot = Image.open(io.BytesIO(user.page.screenshot())).convert("RGB")
    ImageOps.expand(shot, 2, GROUND).quantize(256).save(ROOT / "docs" / "page.png", optimize=True)


def draw_papers() -> None:
    shown = re.search(r"```yaml\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    assert shown
    with tempfile.TemporaryDirectory() as name:
        project = Path(name) / "project.yaml"
        project.write_text(shown[1], encoding="utf-8")
        specgen.build(specgen.load(project), name, formats=["pdf"])
        pages = [page_with(Path(name) / f"{paper}.pdf", words) for paper, words in PAGES]
    width, height = pages[0].size
    strip = Image.new("RGB", (len(pages) * (width + GAP) - GAP, height), GROUND)
    for index, page in enumerate(pages):
        strip.paste(page, (index * (width + GAP), 0))
    ImageOps.expand(strip, GAP, GROUND).quantize(256).save(ROOT / "docs" / "pages.png", optimize=True)


if __name__ == "__main__":
    draw_way()
    draw_page()
    draw_papers()
