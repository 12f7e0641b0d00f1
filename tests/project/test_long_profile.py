"""A pipe from a surveyor's table, and the other ways to give friction and slope."""

import math
import random

import numpy as np
import openpyxl
import pytest
from support import project_from, study_of

from specgen.core.errors import InputError
from specgen.project.profile.stretches import read_profile
from specgen.project.reading.origin import Origin

SITE = (
    "project: {name: Mill}\nsite: {headwater: 575 m, tailwater: 498 m}\ndesign: {flow: 1 m3/s}\nwaterway:\n"
)
PIPE = "  - {kind: pipe, diameter: 0.8 m, profile: survey.csv}\n"
SURVEY = "chainage (m),level (m)\n0,570\n20,555\n40,540\n136,500\n"
STRETCHES = [(50, 570, 540), (104, 540, 500)]  # by the triangles 3-4-5 and 5-12-13


def profile_of(folder, text):
    (folder / "survey.csv").write_text(text, encoding="utf-8")
    return read_profile(folder / "survey.csv", Origin(folder))


@pytest.mark.parametrize(
    "text",
    [
        SURVEY,
        "Survey of May\nPoint;Station;Ground level;Axis level\n;m;m;m "
        "a.s.l.\nA;0+000;572;570,0\nB;0+040,0;541;540\nC;0+136;503;500",
        "Höhe [m ü. M.]\tStationierung [km]\n570\t1,136\n540\t1,096\n540\t1,096\n500,0\t1,0",
        "chainage_m,z_m\n0,570\n40,540\n136,500\nEnd of survey",
        "Station,Distance (m),Level (m)\nA,0,570\nB,40,540\nC,136,500\nTotal,176,1610",
        "km;Level (m);DN\n0,000;570;800\n0,040;540;800\nCh 0+136;500;800",
        "Slope distance (m),Level (m)\n0,570\n50,540\n154,500",
    ],
)
def test_a_table_gives_the_lengths_along_the_axis(tmp_path, text):
    assert np.array(profile_of(tmp_path, text)) == pytest.approx(np.array(STRETCHES))


def test_a_diameter_that_changes_is_not_passed_over(tmp_path):
    with pytest.raises(InputError, match="for each diameter"):
        profile_of(tmp_path, "chainage (m),level (m),DN\n0,570,800\n40,540,700\n136,500,700")


def test_a_workbook_gives_the_same(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Chainage (m)", "Level (m)"], [0, 570], [40, 540], [136, 500]):
        book.active.append(row)
    book.save(tmp_path / "survey.xlsx")
    assert read_profile(tmp_path / "survey.xlsx", Origin(tmp_path)) == STRETCHES


@pytest.mark.parametrize("seed", range(5))
def test_a_dense_survey_keeps_its_length_and_its_levels(tmp_path, seed):
    chance = random.Random(seed)
    points = [
        (x, round(600 - x / 10 + 8 * math.sin(x / 60 + seed) + chance.uniform(0, 0.1), 2))
        for x in range(1000)
    ]
    stretches = profile_of(tmp_path, "chainage (m),level (m)\n" + "\n".join(f"{x},{z}" for x, z in points))
    along = np.cumsum([0, *map(math.dist, points, points[1:])])
    ends = np.cumsum([0, *(one.length for one in stretches)])
    levels = np.interp(along, ends, [points[0][1], *(one.end_level for one in stretches)])
    assert len(stretches) < 50
    assert ends[-1] == pytest.approx(along[-1])
    assert levels == pytest.approx([z for _x, z in points], abs=0.6)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (" (m)", "", ":1: chainage: has no unit"),
        ("level", "ground level", ":1: level: no single column"),
        ("40,540", "10,540", ":4: the chainage turns back"),
        ("40,540", "40,", ":4: the level is missing"),
        ("40,540", "#REF!,540", ":4: '#REF!' is not a length"),
        ("40,540", "40,540,5", ":4: the row has more cells"),
        ("40,540", "40,54000", ":4: a level of 54000 m"),
        ("chainage", "x", "no columns of chainage and level"),
        ("20,555\n40,540\n136,500", "", "fewer than two"),
        ("136,500", "136,571", "from the intake down"),
    ],
)
def test_a_faulty_table_is_refused(tmp_path, old, new, words):
    (tmp_path / "survey.csv").write_text(SURVEY.replace(old, new))
    with pytest.raises(InputError) as caught:
        project_from(tmp_path, SITE + PIPE)
    assert words in str(caught.value)


def test_a_profile_is_calculated_like_its_pipes(tmp_path):
    (tmp_path / "survey.csv").write_text(SURVEY)
    typed = "".join(
        "  - "
        f"{{kind: pipe, diameter: 0.8 m, length: {length} m, start_level: {start} m, end_level: {end} m}}\n"
        for length, start, end in STRETCHES
    )
    assert study_of(tmp_path, SITE + PIPE).to_dict() == study_of(tmp_path, SITE + typed).to_dict()


def test_a_later_fault_points_at_the_item_as_typed(tmp_path):
    (tmp_path / "survey.csv").write_text(SURVEY)
    with pytest.raises(InputError, match=":6: waterway, item 2, end_level"):
        study_of(tmp_path, SITE + PIPE + "  - {kind: pipe, diameter: 0.8 m, length: 900 m, end_level: 999 m}")


@pytest.mark.parametrize("slope", ["1:500", "1 in 500", "1/500", "2 m/km", "0.002 m/m", "2 ‰"])
def test_a_slope_as_on_a_drawing(tmp_path, slope):
    project = project_from(tmp_path, SITE + f"  - {{kind: canal, length: 100 m, slope: {slope}}}")
    assert project.waterway[0].slope == 0.002


def test_manning_in_a_canal(tmp_path):
    """v = 0.5 m/s and R = 0.5 m, so the loss is 1000 × (0.015 × 0.5)² / 0.5^(4/3)."""
    study = study_of(
        tmp_path, SITE + "  - {kind: canal, length: 1 km, width: 2 m, depth: 1 m, manning: 0.015}"
    )
    assert study.design.head_loss_m == pytest.approx(0.14174, rel=1e-4)


def test_the_loss_by_hazen_and_williams_is_not_quadratic(tmp_path):
    pipe = "  - {kind: pipe, length: 1 km, diameter: 0.8 m, hazen_williams: 120}"
    waterway = study_of(tmp_path, SITE + pipe + "\nmachine: {count: 2}").to_dict()["waterway"]
    assert waterway[0]["head_loss_by_units_m"] == pytest.approx([4.461 / 2**1.852, 4.461], rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "Point,Easting (m),Northing (m),Elevation (m)\n1,0,0,570\n2,24,32,540\n3,120,32,500",
        "Nr;X;Y;Z\n;m;m;m\n1;2'600'000,0;1'200'000,0;570\n"
        "2;2'600'024,0;1'200'032,0;540\n3;2'600'120,0;1'200'032,0;500",
        "Station,N [m],E [m],H [m],Code\nA,5300000,32500000,570,a\n"
        "B,5300040,32500000,540,b\nC,5300040,32500096,500,c",
        "Rechtswert (m)\tHochwert (m)\tHöhe (m)\n0\t0\t570\n0\t40\t540\n0\t136\t500",
        "x_m,y_m,distance (m),z_m\n7,7,0,570\n7,7,40,540\n7,7,136,500",
        # A degree of latitude is 111 195 m, and at 60° one of longitude is half of that.
        "lat,lon,ele (m)\n60,8,570\n60.00035973,8,540\n60.00035973,8.00172670,500",
    ],
)
def test_coordinates_give_the_same_as_a_chainage(tmp_path, text):
    assert np.array(profile_of(tmp_path, text)) == pytest.approx(np.array(STRETCHES), rel=1e-4)


def test_coordinates_out_of_order_are_refused(tmp_path):
    with pytest.raises(InputError, match=":3: the line turns back"):
        profile_of(tmp_path, "E (m),N (m),Z (m)\n0,0,570\n200,5,530\n100,0,550\n300,0,500")


def test_each_title_without_a_unit_is_one_fault(tmp_path):
    with pytest.raises(InputError) as caught:
        profile_of(tmp_path, "X,Y,Z\n" + "".join(f"{at},0,{570 - at}\n" for at in range(50)))
    assert [fault.line for fault in caught.value.faults] == [1, 1, 1]


@pytest.mark.parametrize(("cell", "spacing"), [(25, 1), (30, 10), (25, 10), (5, 0.5), (2, 1), (12.5, 5)])
@pytest.mark.parametrize("slope", [0.05, 0.2, 0.7])
def test_a_pipe_does_not_follow_the_steps_of_a_raster(tmp_path, cell, spacing, slope):
    points = (f"{x:g},{900 - slope * cell * (x // cell):.3f}" for x in np.arange(0, 600.1, spacing))
    stretches = profile_of(tmp_path, "distance (m),level (m)\n" + "\n".join(points))
    assert sum(one.length for one in stretches) == pytest.approx(600 * math.hypot(1, slope), rel=0.01)


def test_a_short_pipe_on_a_coarse_raster_has_few_steps(tmp_path):
    points = (f"{x},{570 - 18 * (x // 90)}" for x in range(351))
    stretches = profile_of(tmp_path, "distance (m),level (m)\n" + "\n".join(points))
    assert sum(one.length for one in stretches) == pytest.approx(350 * math.hypot(1, 0.2), rel=0.01)


def test_level_ground_in_a_raster_stays_level(tmp_path):
    points = (f"{x},{570 - 5 * (max(0, x - 500) // 10)}" for x in range(801))
    first, *rest = profile_of(tmp_path, "distance (m),level (m)\n" + "\n".join(points))
    assert first == pytest.approx((500, 570, 570), abs=10)
    assert sum(one.length for one in rest) == pytest.approx(300 * math.hypot(1, 0.5), abs=10)
