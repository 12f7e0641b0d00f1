"""Separate guarantees for turbine, drive and generator, and the owner's minimum (PACER 4.3, 9)."""

import pytest
from tender_support import TITLES, accepted, bid_file, codes, evaluated, plant, text_of

from specgen.core.errors import InputError
from specgen.documents.composing import Composer
from specgen.publishing.accepting import accept_files

PARTS = {"shaft_efficiency": "94 %", "generator_efficiency": "96 %"}


def demanding(folder, **demands):
    return plant(folder, tender={"efficiency": demands})


@pytest.mark.parametrize(
    ("demand", "met", "missed"),
    [
        ("min_turbine", "94 %", "94.2 %"),
        ("min_generator", "96 %", "96.2 %"),
        ("min_weighted", "86 %", "90 %"),
    ],
)
def test_a_bid_below_a_published_minimum_is_excluded(tmp_path, demand, met, missed):
    for least, errors in ((met, []), (missed, ["efficiency"])):
        study = demanding(tmp_path, **{demand: least})
        [bid] = evaluated(study, bid_file(tmp_path, **PARTS)).bids
        assert codes(bid.findings, "error") == errors
    assert "an efficiency below a minimum" in text_of(Composer(study).compose("specification"))
    assert "high-minimum" in codes(study.findings)


@pytest.mark.parametrize(
    ("generator", "verdicts"),
    [
        (96.0, {"generator_efficiency": "accepted", "shaft_efficiency": "accepted"}),
        (95.0, {"generator_efficiency": "to-correct", "shaft_efficiency": "accepted"}),
        (99.5, {"generator_efficiency": "accepted", "shaft_efficiency": "to-correct"}),
    ],
)
def test_the_test_judges_each_part(tmp_path, generator, verdicts):
    # The unit reaches its 90.24 %, which is 94 % of 96 %.
    rows = f"{TITLES},generator efficiency [%]\n2,20,{392.4 * 0.9024},{generator}\n1.2,20,202.48,93"
    result = accepted(demanding(tmp_path, separate="yes"), bid_file(tmp_path, **PARTS), rows)
    found = {one.key: one for one in result.limits if one.key in PARTS}
    assert {key: one.verdict for key, one in found.items()} == verdicts
    assert found["shaft_efficiency"].measured == pytest.approx(90.24 / generator)


def test_a_part_that_was_not_measured_stays_open_and_binds_only_if_asked(tmp_path):
    rows, bid = f"{TITLES}\n2,20,354.2\n1.2,20,202.48", bid_file(tmp_path, **PARTS)
    for separate, expected in (("yes", ["generator_efficiency"]), ("no", [])):
        result = accepted(demanding(tmp_path, separate=separate), bid, rows)
        assert [one.key for one in result.open_guarantees if one.key in PARTS] == expected


@pytest.mark.parametrize(("unit", "cell"), [("", "90"), (" [%]", "900"), (" [%]", "0.96")])
def test_a_noted_efficiency_that_cannot_be_is_refused(tmp_path, unit, cell):
    rows = f"{TITLES},generator efficiency{unit}\n2,20,354.2,{cell}\n1.2,20,202.48,"
    with pytest.raises(InputError) as error:
        accepted(demanding(tmp_path, separate="yes"), bid_file(tmp_path, **PARTS), rows)
    [fault] = error.value.faults
    assert (fault.line, fault.key) == (2, "generator efficiency")


def test_an_efficiency_at_part_load_in_a_further_file_does_not_count(tmp_path):
    files = tmp_path / "full.csv", tmp_path / "part.csv"
    for path, row in zip(files, ("2,20,354.2,96", "1.2,20,202.48,93"), strict=True):
        path.write_text(f"{TITLES},generator efficiency [%]\n{row}", encoding="utf-8")
    project = demanding(tmp_path, separate="yes").project
    result, _papers = accept_files(project, bid_file(tmp_path, **PARTS), files[0], also=files[1:])
    [generator] = [one for one in result.limits if one.key == "generator_efficiency"]
    assert (generator.measured, generator.verdict) == (pytest.approx(0.96), "accepted")


def test_the_turbine_is_judged_at_the_design_flow_and_not_at_full_opening(tmp_path):
    """The unit has its 94 % of 96 % at 2 m³/s, and falls to 86 % at 2.2 m³/s."""
    rows = f"{TITLES}\n2.2,20,{431.64 * 0.86}\n2,20,{392.4 * 0.9024}\n1.2,20,202.48"
    result = accepted(demanding(tmp_path, separate="yes"), bid_file(tmp_path, **PARTS), rows)
    [turbine] = [one for one in result.limits if one.key == "shaft_efficiency"]
    assert (turbine.verdict, turbine.measured) == ("accepted", pytest.approx(0.94))


def test_a_bids_table_of_efficiencies_counts_at_the_design_flow(tmp_path):
    table = [{"flow": "110 %", "value": "90 %"}, {"flow": "100 %", "value": "94 %"}]
    bid = bid_file(tmp_path, turbine_efficiency=table)
    [bid] = evaluated(demanding(tmp_path, min_turbine="93 %"), bid).bids
    assert (bid.compliant, bid.case.figure("shaft_efficiency")) == (True, 0.94)
