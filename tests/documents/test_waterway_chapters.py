"""The chapters follow the site, and their charts can be drawn."""

import importlib
import inspect

import pytest
from support import CASES, PROJECTS

import specgen
from specgen.core.messages import ENGLISH
from specgen.documents.charts.canvas import Canvas
from specgen.documents.composing import Composer, requirements_of
from specgen.documents.tree import Heading, plain_text

WATERWAY, HAMMER, TANK = "Waterway", "Water hammer and overspeed", "Surge tank"


def study_at(path):
    return specgen.calculate(specgen.load(path))


@pytest.mark.parametrize(
    ("case", "chapters", "clauses"),
    [
        ("turbines/low-head", set(), {13, 41}),
        ("turbines/pelton", set(), {1, 5, 7, 10, 11, 13, 15}),
        ("waterway/surge-tank", {WATERWAY, HAMMER, TANK}, {1, 4, 5, 7, 8, 9, 11, 12, 13, 15}),
        ("pumps/storage-pump", {WATERWAY}, {2, 4, 5, 6, 8, 13, 14}),
    ],
)
def test_chapters_and_clauses_follow_the_site(case, chapters, clauses):
    study = study_at(CASES / f"{case}.yaml")
    blocks = Composer(study).outline("design-note").blocks
    titles = {plain_text(block.content) for block in blocks if isinstance(block, Heading)}
    assert titles & {WATERWAY, HAMMER, TANK} == chapters
    identifiers = {one.identifier for one in requirements_of(study)}
    assert {int(name[4:]) for name in identifiers if name.startswith("TRA")} == clauses


@pytest.mark.parametrize(
    ("path", "charts"),
    [
        (PROJECTS / "surge-tank.yaml", "losses profile tank_level tank_area pressure_envelope"),
        (PROJECTS / "sembrancher.yaml", "penstock_power penstock_diameter transients"),
        (CASES / "waterway" / "column-separation.yaml", "transients pressure_envelope"),
    ],
)
def test_charts_draw_finite_data(path, charts):
    study = study_at(path)
    for name in charts.split():
        canvas = Canvas(ENGLISH, "#1F4E79", for_bidders=False)
        draw = importlib.import_module(f"specgen.documents.charts.{name}").draw
        draw(canvas, study.largest if "lot" in inspect.signature(draw).parameters else study)
        assert all(axes.has_data() and 0 < axes.dataLim.height < 1e9 for axes in canvas.figure.axes)
