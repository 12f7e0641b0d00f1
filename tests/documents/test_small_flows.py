"""A small plant has its flows in l/s, in every paper and form."""

import random

import pytest
from tender_samples import KINDS, papers

from specgen.core.kinds import kinds_for
from specgen.core.messages import TextFormatter
from specgen.tender.contract.as_printed import printed

LITRES = TextFormatter(kinds=kinds_for(0.05))


@pytest.mark.parametrize(
    ("flow", "text"), [(0.005, "5"), (0.05, "50"), (0.056234, "56.2"), (0.1255, "125.5")]
)
def test_a_small_flow_has_no_idle_zeros(flow, text):
    assert LITRES.quantity(flow, "flow") == f"{text}\u00a0l/s"


def test_the_flow_in_litres_is_the_one_from_which_damages_are_worked_out():
    draw = random.Random(1)
    for _ in range(300):
        flow = round(10 ** draw.uniform(-3, -0.01), draw.choice((4, 5, 12)))
        assert float(LITRES.number(flow, "flow")) / 1000 == pytest.approx(printed(flow, "flow"), rel=1e-9)


@pytest.mark.parametrize(
    ("kind", "unit", "other"),
    [("drinking", "50 l/s", "m³/s"), ("pelton", "400 l/s", "m³/s"), ("francis", "m³/s", "l/s")],
)
def test_a_paper_has_one_unit_of_flow(kind, unit, other):
    for paper in papers(KINDS[kind]):
        assert unit in paper.text
        assert other not in paper.text
