"""Reading a catalogue, and ranking it for Chapallaz's site at Hautepierre: 52.4 m and 55 l/s at 1510 rpm."""

import random

import openpyxl
import pytest
from pytest import approx
from support import study_of

from specgen import InputError
from specgen.core.notebook import Notebook
from specgen.project.pump_catalogue import read_catalogue

SITE = """
    project: {name: Test}
    site: {gross_head: 52.4 m}
    design: {flow: 55 l/s}
    machine: {type: %s, speed: 1510 rpm, pump: {catalogue: pumps.csv}}
"""
TITLES = "name,head (m),flow (l/s),speed,efficiency (%),max speed,stages,head factor,flow factor"


def ranking(folder, *rows, kind="pump-as-turbine"):
    (folder / "pumps.csv").write_text("\n".join((TITLES, *(f"{row},1.56,1.43" for row in rows))))
    return study_of(folder, SITE % kind).pump_as_turbine.ranking


def read(folder, text, encoding="utf-8"):
    (folder / "pumps.csv").write_text(text, encoding=encoding)
    return read_catalogue(folder / "pumps.csv", Notebook())


def test_his_own_pump_works_at_his_point(tmp_path):
    [pump] = ranking(tmp_path, "His,31,37,1450,76.5,3000,1")
    assert (pump.flow_m3s, pump.shaft_power_kw, pump.load_share) == approx((0.055, 21.7, 1), rel=0.005)
    assert pump.suitable


def test_overload_counts_first_then_twice_the_speed_then_efficiency(tmp_path):
    rows = [
        "overload twice better,29,35.5,1450,77,3000,1",
        "overload twice,29,35.5,1450,75,3000,1",
        "overload,29,35.5,1450,80,1800,1",
        "part load,33,39,1450,85,3000,1",
        "too small,29,25,1450,85,3000,1",
        "no working point,90,37,1450,85,3000,1",
    ]
    shuffled = random.Random(4).sample(rows, len(rows))
    ranked = ranking(tmp_path, *shuffled)
    assert [pump.name for pump in ranked] == [row.partition(",")[0] for row in rows]
    assert [pump.suitable for pump in ranked] == [True] * 4 + [False] * 2


def test_a_two_pole_pump_is_rated_for_twice_the_speed(tmp_path):
    [pump] = ranking(tmp_path, "Fast,124,74,2900,76.5,,1")
    assert pump.flow_m3s == approx(0.055, rel=0.005)
    assert pump.rated_for_twice_the_speed


def test_a_multistage_pump_cannot_become_a_pat_francis(tmp_path):
    [pump] = ranking(tmp_path, "Two stages,31,32,1450,76.5,3000,2", kind="pat-francis")
    assert not pump.suitable
    assert "guide vanes" in str(pump.remarks[0])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Model;H [m];Q [m³/h];n;Eta\r\nA;31,5;133,2;1'450;76,5\r\n", "cp1252"),
        ("Our range\n\nname\thead\tflow\tspeed\tefficiency\nA\t31.5 m\t37 l/s\t1450 rpm\t76.5 %\n", "utf-16"),
        ("name,price,head_m,flow_m3s,speed_rpm,efficiency\nA,900,31.5,0.037,1450,0.765\n", "utf-8-sig"),
        ("Pompe;Hauteur (m);Débit (l/s);Vitesse (t/min);Rendement (%)\nA;31.5;37;1450;76.5\n", "utf-8"),
    ],
)
def test_layouts_give_the_same_pump(text, encoding, tmp_path):
    [pump] = read(tmp_path, text, encoding)
    assert pump.name == "A"
    assert (pump.head, pump.flow, pump.speed, pump.efficiency) == approx((31.5, 0.037, 1450, 0.765))


def test_every_sheet_of_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Prices on request"])
    for name in "AB":
        sheet = book.create_sheet(name)
        sheet.append(["Name", "Head (ft)", "Flow (gpm)", "Speed"])
        sheet.append([name, 100, 600, 1750])
    book.save(tmp_path / "pumps.xlsx")
    pumps = read_catalogue(tmp_path / "pumps.xlsx", Notebook())
    assert [pump.name for pump in pumps] == ["A", "B"]
    assert (pumps[0].head, pumps[0].flow) == approx((30.48, 0.037854), rel=1e-4)


def test_every_fault_is_listed_with_its_line(tmp_path):
    with pytest.raises(InputError) as refusal:
        read(
            tmp_path, "name,head (m),flow (l/s),speed\nA,,37,1450\nB,31,37,1450\nC,31,37,2\nD,31,5,37,1450\n"
        )
    assert [(fault.line, fault.key) for fault in refusal.value.faults] == [(2, "head"), (4, "speed"), (5, "")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,head (m),flow,speed\nA,31,37,1450\n", "has no unit"),
        ("name,head (m),speed\nA,31,1450\n", "flow: no column has this title"),
        ("name,head (m),flow (l/s),speed\n", "lists 0 pumps"),
        ("name,head (m),flow (l/s),Q (m3/h),speed\nA,31,37,133,1450\n", "two columns"),
    ],
)
def test_what_is_open_is_refused(text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)
