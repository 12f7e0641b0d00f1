"""Draw docs/pages.png from the project file that the README shows. Needs `pdftoppm`."""

import io
import re
import subprocess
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


def page_with(pdf: Path, words: str) -> Image.Image:
    texts = (page.extract_text() for page in pypdf.PdfReader(pdf).pages)
    number = str(next(number for number, text in enumerate(texts, 1) if words in text))
    command = ("pdftoppm", "-png", "-r", str(2 * DPI), "-f", number, "-l", number, pdf)
    return Image.open(io.BytesIO(subprocess.run(command, check=True, capture_output=True).stdout)).reduce(2)


def main() -> None:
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
    main()
