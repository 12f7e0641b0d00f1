"""Times every command and every action of the page, on a small and on a large tender.

It prints the figures of docs/performance.md, and exits with 1 if a target is missed. It takes about five
minutes, and needs LibreOffice, Chromium, and Linux or macOS.
"""

import argparse
import json
import platform
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import chdir
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlencode
from urllib.request import urlopen

import pypdf
import timing
from tenders import ROOT, change_figures, fill_forms, make_tender, read, write

from specgen.cli.workers import cores

sys.path.append(str(ROOT / "tests"))
from page_support import User, chromium, serving

Rows = Iterator[tuple[str, float]]  # what was timed, and its seconds
SPECGEN = (sys.executable, "-m", "specgen")
BUILD_TARGETS = {"Typst": 1.2, "WeasyPrint": 2.0}  # times LibreOffice's conversion
EDIT, EDIT_TARGET_S = "Page: an edit", 1.0
MEMORY_TARGET_MB = 600
# The browser keeps the time, so that the steering of it does not count.
TIMED_EDIT = """async ([field, text]) => {
    const start = performance.now();
    const isShown = new Promise((done) => document.addEventListener("shown", done, { once: true }));
    field.value = text;
    field.dispatchEvent(new Event("change", { bubbles: true }));
    await isShown;
    const charts = [...document.querySelectorAll("[data-chart]")].filter(isInSight);
    await Promise.all(charts.map((chart) => chart.decode()));
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""


def timed(action: Callable[..., object], /, *arguments: object, **options: object) -> float:
    """Calls the action, and returns the seconds that it took."""
    start = time.perf_counter()
    action(*arguments, **options)
    return time.perf_counter() - start


def specgen(*words: str | Path) -> float:
    """The seconds that a command takes, from the start of its process to the end."""
    return timing.timed(*SPECGEN, *words).seconds


def cold_builds(folder: Path, runs: int) -> tuple[str, bool]:
    """Builds an example with each engine, and converts its Word files. Returns a text and a verdict."""
    out, profile = folder / "out", f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder / "converted")
    rounds = []
    for _round in range(runs + 1):
        rounds.append(seconds := [])
        for engine in BUILD_TARGETS:
            shutil.rmtree(out, ignore_errors=True)
            seconds.append(
                specgen("build", ROOT / "projects/daily-record.yaml", "-o", out, "--engine", engine)
            )
        seconds.append(timing.timed(*convert, *sorted(out.glob("*.docx"))).seconds)
    # In the first round, LibreOffice makes its profile and matplotlib its list of fonts.
    *ours, office = map(median, zip(*rounds[1:], strict=True))
    pages = sum(len(pypdf.PdfReader(path).pages) for path in out.glob("*.pdf"))
    lines, holds = [f"LibreOffice converts the {pages} pages of `daily-record.yaml` in {office:.1f} s."], True
    for (engine, target), own in zip(BUILD_TARGETS.items(), ours, strict=True):
        ratio = f"{own / office:.2f} times that; the target is {target}"
        lines.append(f"A cold build with {engine} takes {own:.1f} s, which is {ratio}.")
        holds &= own / office <= target
    return "\n".join(lines), holds


def commands(edited: int) -> Rows:
    """Takes the tender in the working folder from its offers to its acceptance."""
    yield "`new`", specgen("new", "../new")
    yield "`template`", specgen("template", "specification/valve", "../new/project.yaml")
    yield "`calc`", specgen("calc", "project.yaml")
    yield "`build`", specgen("build", "project.yaml", "-o", "out")
    yield "`build` with WeasyPrint", specgen("build", "project.yaml", "-o", "out-2", "--engine", "weasyprint")
    yield "`build --watch`, from a reworded clause to the PDF", watched()
    yield "`restore`", specgen("restore", "out/design-note.pdf", "-o", "../restored")
    yield "`offers`", specgen("offers", "project.yaml", *Path().glob("offers/*"), "--rate", "EUR=0.94")
    word_file = change_figures(Path("out/specification.docx"), Path("edited.docx"), edited)
    yield "`take-edits`", specgen("take-edits", "project.yaml", word_file, "--dry-run")
    yield "`issue`", specgen("issue", "revision-a.yaml")
    shutil.copytree(Path(), "../page")  # The page goes on from here.
    yield "`diff`", specgen("diff", "issued/A", "project.yaml")
    yield "`issue` with an addendum", specgen("issue", "project.yaml")
    forms = fill_forms(Path(), Path("issued/B/for-bidders/bid-form.xlsx"))
    shutil.copy("clarified.yaml", "decisions.yaml")
    yield "`evaluate --json`", specgen("evaluate", "project.yaml", *forms, "--json")
    yield "`evaluate`", specgen("evaluate", "project.yaml", *forms)
    yield "`award`", specgen("award", "project.yaml", *forms)
    yield "`take-over`", specgen("take-over", "project.yaml")
    yield "`accept`", specgen("accept", "project.yaml", "measurements.csv")


def watched() -> float:
    """The seconds from saving a reworded clause until it is in the specification's PDF."""
    keys, file = read(Path("project.yaml")), Path(shutil.copy("project.yaml", "watched.yaml"))
    clause = "The Supplier shall use green paint."
    keys["documents"]["clauses"] = {"reword": {"GEN-02": clause}}
    command = (*SPECGEN, "build", file, "-o", "watched", "--watch", "--doc", "specification")
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:

        def wait_for(words: str) -> None:
            assert process.stderr
            assert words in next(line for line in process.stderr if words in line or "Watching" in line)

        try:
            wait_for("Watching")
            write(file, keys)
            seconds = timed(wait_for, "specification.pdf is ready")
        finally:
            process.terminate()
    assert any(clause in page.extract_text() for page in pypdf.PdfReader("watched/specification.pdf").pages)
    return seconds


def in_the_browser(address: str) -> Rows:
    """Opens the page in Chromium, and edits the design flow. An edit's time is the median of three."""
    with chromium() as browser:
        start = time.perf_counter()
        user = User(browser, address)
        user.wait()
        yield "Page: opening it", time.perf_counter() - start
        flows = iter(
            f"{2 - step / 100:g} m3/s" for step in range(5, -1, -1)
        )  # The last is the project's own.
        for tab, title in (("design", EDIT), ("charts", f"{EDIT}, with the charts in sight")):
            user.click(f"tab-{tab}")
            seconds = []
            for _run in range(3):
                user.page.wait_for_timeout(1500)  # The user looks at the result.
                field = user.field("design.flow").element_handle()
                seconds.append(user.page.evaluate(TIMED_EDIT, [field, next(flows)]))
            assert not user.element("faults").inner_text()
            yield title, median(seconds)


def request(address: str, route: str, body: bytes | None = None, **query: object) -> Any:
    """Sends what the page's script would send, and returns the answer."""
    with urlopen(f"{address.replace('/?', f'/{route}?')}&{urlencode(query)}", body) as answer:
        if answer.headers.get_content_type() != "application/json":
            return answer.read()
        result = json.load(answer)
    assert 'class="faults"' not in result.get("html", ""), result["html"]  # A refusal would be quick.
    return result


def on_the_server(address: str, tender: Path) -> Rows:
    """The other actions of the page, in the order of the job. `tender` has the files that are dropped."""
    ask = partial(request, address)

    def drop(tray: str, *files: Path) -> None:
        for file in files:
            ask("upload", file.read_bytes(), name=file.name, tray=tray)
        ask("acceptance" if tray == "measurements" else tray)

    def edit(**entry: object) -> None:
        ask("edit", json.dumps({"page": "benchmark", "edits": [entry]}).encode())

    def show(paper: str) -> None:
        ask("pages", paper=paper)
        ask("sheet", paper=paper, number=1)

    def confirm(route: str) -> None:
        marks = ask("stamp")
        ask(route, b"", stamp=marks["stamp"] + marks["files"])

    def decide(text: str) -> None:
        tender.with_name("page").joinpath("decisions.yaml").write_text(text, encoding="utf-8")

    yield "Page: Variants", timed(ask, "variants")
    yield "Page: Pages, up to the first of the specification", timed(show, "specification")
    yield "Page: all papers as a ZIP file", timed(ask, "download")
    decide("exchange_rates: {EUR: 0.94}")
    yield "Page: Offers", timed(ask, "offers")
    yield "Page: the comparison of offers as PDF", timed(ask, "offer_paper", name="offer-comparison.pdf")
    yield "Page: Revisions", timed(ask, "revisions")
    yield "Page: issuing", timed(ask, "issue", b"", stamp=ask("stamp")["stamp"])
    yield "Page: the files for bidders", timed(ask, "issued", revision="B")
    forms = fill_forms(tender, tender.with_name("page") / "issued/B/for-bidders/bid-form.xlsx")
    yield "Page: Bids, from dropping all forms", timed(drop, "bids", *forms)
    decide((tender / "clarified.yaml").read_text(encoding="utf-8"))
    yield "Page: Bids, after a ruling", timed(ask, "bids")
    yield "Page: the evaluation as PDF", timed(ask, "bid_paper", name="evaluation-report.pdf")
    yield "Page: Award", timed(ask, "award")
    yield "Page: awarding", timed(confirm, "award_contract")
    yield (
        "Page: Acceptance, from dropping the readings",
        timed(drop, "measurements", tender / "measurements.csv"),
    )
    yield "Page: the report of the test as PDF", timed(ask, "test_paper", name="acceptance-report.pdf")
    yield "Page: the taking-over certificate", timed(ask, "certificate", name="taking-over-certificate.pdf")
    # These come last, since they change the project.
    yield "Page: Word edits, from dropping the file", timed(drop, "edits", tender / "edited.docx")
    yield "Page: taking the edits", timed(confirm, "take_edits")
    yield "Page: Undo", timed(edit, action="undo", seen=ask("view")["version"])


def page(tender: Path) -> Rows:
    """Serves the copy that `commands` made of the tender, and works on it."""
    with serving(tender.with_name("page")) as address:
        yield from in_the_browser(address)
        yield from on_the_server(address, tender)


def main() -> int:
    """Prints the figures, and returns the exit status."""
    parts = ("cold", "small", "large")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="of the cold builds")
    parser.add_argument("--only", choices=parts, action="append", help="only this part; may be repeated")
    arguments = parser.parse_args()
    parts = arguments.only or parts
    if "cold" in parts and not shutil.which("soffice"):
        sys.exit("soffice is not on the PATH; install LibreOffice")
    timing.timed(sys.executable, "-m", "compileall", "-q", ROOT / "specgen")  # as pip does
    table: dict[str, list[float]] = {}
    sizes = [size for size in ("small", "large") if size in parts]
    with tempfile.TemporaryDirectory() as name:
        cold, holds = cold_builds(Path(name), arguments.runs) if "cold" in parts else ("", True)
        for size in sizes:
            tender = make_tender(Path(name, size, "tender"), is_large=size == "large")
            with chdir(tender):
                for rows in (commands(edited=60 if size == "large" else 3), page(tender)):
                    for title, seconds in rows:
                        print(f"{size}: {title}: {seconds:.1f} s", file=sys.stderr)
                        table.setdefault(title, []).append(seconds)
    memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / timing.RSS_UNITS_PER_MB
    print(f"Measured on {cores()} cores ({platform.machine()}), with Python {platform.python_version()}.\n")
    print(
        cold, f"The largest process takes {memory:.0f} MB; the target is {MEMORY_TARGET_MB} MB.\n", sep="\n"
    )
    print("| Action |", *(f"{size.title()} |" for size in sizes))
    print("|---|" + "--:|" * len(sizes))
    for title, times in table.items():
        print(f"| {title} |", *(f"{seconds:.2f} s |" for seconds in times))
    edits = [seconds for title, times in table.items() if title.startswith(EDIT) for seconds in times]
    return int(not holds or memory >= MEMORY_TARGET_MB or max(edits, default=0) >= EDIT_TARGET_S)


if __name__ == "__main__":
    sys.exit(main())
