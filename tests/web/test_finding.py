"""The ways to a field, and the page's layout and languages, in Chromium."""

import pytest
from page_support import SMALL, User, saved

PIPE = "waterway:\n  - {kind: inlet}\n  - {kind: pipe, length: 90 m, diameter: 600 mm}\n"
BROKEN_WORDS = """() => {
    const broken = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) for (const word of texts.currentNode.data.matchAll(/\\p{L}+/gu)) {
        const range = new Range();
        range.setStart(texts.currentNode, word.index);
        range.setEnd(texts.currentNode, word.index + word[0].length);
        if (new Set([...range.getClientRects()].map((box) => box.top)).size > 1) broken.push(word[0]);
    }
    const wide = [...document.querySelectorAll("html, .scroll")]
        .filter((one) => one.scrollWidth > one.clientWidth);
    return [...broken, ...wide.map((one) => one.tagName)];
}"""


def found(user, words):
    user.element("find").fill(words)
    user.page.keyboard.press("Enter")
    return user.page.evaluate("document.activeElement.id")


def test_the_search_leads_where_a_user_means(user, file):
    assert {found(user, words) for words in ("penstock", "pipe", "roughness")} == {"add:waterway"}
    assert (found(user, "trash rack"), user.element("kind:waterway").input_value()) == (
        "add:waterway",
        "trash-rack",
    )
    file.write_text(SMALL + PIPE)
    user.field("waterway.1.length").wait_for()
    expected = {
        "penstock": "key:waterway.1.length",
        "pipe": "key:waterway.1.length",
        "roughness": "key:waterway.1.roughness",
        "flow duration": "key:flows.duration_curve.0.flow",
        "units": "key:machine.count",
        "unequal units": "add:machine.units",
        "Head": "key:site.gross_head",
        "flow": "key:design.flow",
        "environmental flow": "key:flows.residual",
        "tender.warranty": "key:tender.warranty",
    }
    assert {words: found(user, words) for words in expected} == expected


def test_a_project_starts_from_two_levels(browser, served):
    served[0].unlink(missing_ok=True)
    user = User(browser, served[1])
    user.element("by-levels").check()
    user.element("name").focus()
    user.type("Mill\t560\t500\t1\n")
    user.wait()
    assert saved(served[0])["site"] == {"headwater": "560 m", "tailwater": "500 m"}
    assert "60.00\xa0m" in user.element("design").inner_text()
    user.page.close()


@pytest.mark.parametrize(
    ("language", "status"), [("en", "Saved"), ("fr", "Enregistré"), ("de", "Gespeichert")]
)
def test_no_word_breaks_in_any_language(user, file, language, status):
    file.write_text(SMALL + PIPE.replace("600 mm", "400 mm"))
    user.page.locator("#design .findings b").first.wait_for()
    with user.page.expect_navigation():
        user.element("language").select_option(language)
    user.wait()
    assert user.element("status").inner_text() == status
    user.page.evaluate("document.querySelectorAll('.more').forEach((one) => one.click())")
    for width in (1280, 900):
        user.page.set_viewport_size({"width": width, "height": 680})
        assert user.page.evaluate(BROKEN_WORDS) == []
