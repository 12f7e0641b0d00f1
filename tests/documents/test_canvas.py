from xml.etree import ElementTree

import matplotlib
from papers import AWKWARD, COVER, composer_of, write_template

from specgen.core.messages import TextFormatter, _
from specgen.documents.charts import rendering


def draw(canvas):
    axes = canvas.axes((_("Flow"), "flow"), _("$H_b$ of {name}", name=AWKWARD))
    axes.plot([0, 1], [1000, 3000], label=canvas.say(AWKWARD))
    canvas.legend()


def chart():
    return rendering.render(draw, TextFormatter(decimal_mark=","), "#123456", for_bidders=True)[0]


def test_a_chart_speaks_the_language_and_prints_names_as_typed():
    picture = chart()
    labels = ["".join(text.itertext()) for text in ElementTree.fromstring(picture.svg).findall(".//{*}text")]
    assert {"0,2", "1,0", "2\u202f000", "Flow (m³/s)", AWKWARD} <= set(labels)
    assert f"Hb of {AWKWARD}" in [label.replace("\u00a0", " ") for label in labels]
    assert b"#123456" in picture.svg
    assert len(picture.svg) < 20_000
    with matplotlib.rc_context({"lines.linestyle": "--"}):
        assert chart() == picture


def test_a_chart_is_drawn_once_for_all_papers(tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr(rendering, "render", lambda *_args, **options: (calls.append(options), False))
    for name in ("specification", "design-note"):
        write_template(tmp_path, f"{name}.md.j2", COVER + "![a](chart:sigma)\n![b](chart:sigma)")
    composer = composer_of(tmp_path)
    composer.compose("specification")
    composer.compose("design-note")
    assert calls == [{"for_bidders": True}]


def test_a_chart_that_asks_for_its_paper_is_drawn_for_each_kind(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "specgen.documents.charts.sigma.draw", lambda canvas: canvas.axes(str(canvas.for_bidders))
    )
    for name in ("specification", "design-note"):
        write_template(tmp_path, f"{name}.md.j2", COVER + "![a](chart:sigma)")
    composer = composer_of(tmp_path)
    assert b">False<" in composer.compose("design-note").blocks[0].picture.svg
    assert b">True<" in composer.compose("specification").blocks[0].picture.svg
