"""Starts `specgen serve`, and a headless browser on it."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
import yaml
from needs import IS_WINDOWS
from playwright.sync_api import sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
OFFLINE = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)
LAPTOP = {"width": 1366, "height": 680}  # what a browser leaves of a screen of 1366 × 768
PATIENCE_MS = 120_000
SMALL = """\
# Mine
project: {name: Mill}
site:
  gross_head: 40 m   # surveyed
design: {flow: 700 l/s}
"""


def saved(file):
    return yaml.load(file.read_text("utf-8"), yaml.BaseLoader)


@contextmanager
def serving(folder, **environment):
    """Yield the address of the page, served from that working directory."""
    command = [sys.executable, "-m", "specgen", "serve", "--no-browser"]
    with subprocess.Popen(
        command, cwd=folder, env=os.environ | environment, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


@contextmanager
def chromium():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if IS_WINDOWS and not path:
        pytest.skip("needs Chromium; set CHROMIUM to its path, or to that of Edge")
    assert path, "no browser was found: run scripts/install-chromium, or set CHROMIUM"
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=path, args=OFFLINE) as browser,
    ):
        yield browser


class User:
    """Works on the page with keys and clicks."""

    def __init__(self, browser, address, **options):
        self.page = browser.new_page(viewport=LAPTOP, **options)
        self.page.set_default_timeout(PATIENCE_MS)
        self.errors, self.requests = [], []
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.goto(address)

    def element(self, name):
        return self.page.locator(f'[id="{name}"]')

    def field(self, key):
        return self.element(f"key:{key}")

    def wait(self):
        self.page.locator("#status[data-state=saved]").wait_for()

    @contextmanager
    def slow_server(self, addresses="edit|upload"):
        """No edit or file is answered until the block ends. It yields a function that lets one through.

        `addresses` is a pattern for other requests to hold back instead.
        """
        held, pattern = [], re.compile(rf"/({addresses})\?")

        def answer_one():
            self._until(lambda: held)
            self.page.evaluate("isShown = false; document.addEventListener('shown', () => isShown = true)")
            held.pop(0).continue_()
            self._until(lambda: self.page.evaluate("isShown"))

        is_slow = True
        self.page.route(pattern, lambda route: held.append(route) if is_slow else route.continue_())
        yield answer_one
        is_slow = False
        while held:
            held.pop(0).continue_()
        self.wait()
        self.page.unroute(pattern)

    def _until(self, is_done):
        for _try in range(PATIENCE_MS // 20):
            if is_done():
                return
            self.page.wait_for_timeout(20)
        raise TimeoutError

    def type(self, text):
        """Type where the focus is. A tab in the text is the Tab key, and a line end is Enter."""
        for part in re.split(r"(\t)", text):
            self.page.keyboard.press("Tab") if part == "\t" else self.page.keyboard.type(part)

    def start(self, name, head, flow):
        for text in (name, head, flow):
            self.page.keyboard.type(text)
            self.page.keyboard.press("Tab")
        self.page.keyboard.press("Enter")
        self.wait()

    def enter(self, key, text):
        self.field(key).fill(text)
        self.field(key).press("Enter")
        self.wait()

    def follow(self, text):
        """Make the entries that the tables of a page of the manual list, finding fields by their titles."""
        for place, value in re.findall(r"^\| (.+ › .+?) \|(?: `(.*)`)? \|$", text, re.MULTILINE):
            *groups, title = place.split(" › ")
            found = self.page
            for group in groups:
                found = found.get_by_role("group", name=group, exact=True)
            field = found.get_by_role("textbox", name=title, exact=True).first
            field.fill(value)
            field.press("Enter")
            self.wait()

    def click(self, name):
        self.element(name).click()
        self.wait()

    def open_tab(self, name):
        self.element(f"tab-{name}").click()
        self.page.evaluate("fill()")
        return self.element(name)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def confirm(self):
        self.element("confirmed").click()

    def download(self, button):
        """Press a button; return the name and the bytes of the file that it gives."""
        with self.page.expect_download() as download:
            button.click()
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()

    def drop(self, name, *files, wait=True):
        """Drop files on an element."""
        transfer = self.page.evaluate_handle(
            """files => {
                const transfer = new DataTransfer();
                for (const [name, hex] of files) {
                    const bytes = Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
                    transfer.items.add(new File([bytes], name));
                }
                return transfer;
            }""",
            [(file.name, file.read_bytes().hex()) for file in files],
        )
        self.element(name).dispatch_event("drop", {"dataTransfer": transfer})
        if wait:
            self.wait()

    def paste(self, key, text):
        self.field(key).evaluate(
            """(field, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", text);
                const options = {clipboardData, bubbles: true, cancelable: true};
                field.dispatchEvent(new ClipboardEvent("paste", options));
            }""",
            text,
        )

    def picture(self, selector):
        """Wait until a picture has come; return its width, which is 0 if it is broken."""
        image = self.page.locator(selector).first
        image.scroll_into_view_if_needed()
        return image.evaluate("image => image.decode().then(() => image.naturalWidth, () => 0)")


def take_tutorial(user):
    """Work through docs/tutorial.md, up to its last entry."""
    root = Path(__file__).resolve().parent.parent
    before, after = (root / "docs" / "tutorial.md").read_text("utf-8").split("## 4. Waterway")
    user.start("Sample Weir", "60", "4")
    user.drop("row:flows.record", root / "projects" / "daily-record.csv")
    user.follow(before)
    user.click("add:waterway")
    user.follow(after)
