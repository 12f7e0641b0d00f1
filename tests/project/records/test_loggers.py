"""Records as loggers and plants write them: several title rows, Unix time, levels, and no dates."""

import datetime

import numpy as np
import openpyxl
import pytest
from gauges import BY_DAY, DAYS, FLOWS, assert_is_the_river, lines, read, refusal

TOA5 = '"TOA5","Weir","CR1000","1234","CR1000.Std.32","CPU:level.CR1","4711","Daily"\n'
MIS = "<STATION>0000000012</STATION><SENSOR>{}</SENSOR><DATEFORMAT>YYYYMMDD</DATEFORMAT>\n"
LOGGERS = {
    "TOA5": TOA5
    + '"TIMESTAMP","RECORD","Flow_Avg"\n"TS","RN","m^3/s"\n"","","Avg"\n'
    + lines('"{d} 00:00:00",{n},{q}'),
    "TOA5, as wide as its first row": TOA5
    + '"TIMESTAMP","RECORD","BattV_Min","Lvl_m","Q_Avg","Q_Max","Q_Std","Q_Tot"\n'
    + '"TS","RN","Volts","m","m3/s","m3/s","m3/s","m3"\n"","","Min","Smp","Avg","Max","Std","Tot"\n'
    + lines('"{d} 00:00:00",{n},12.{n},{h},{q},99.5,0.{n},{n}.5'),
    "TOA5, a column without a unit": TOA5
    + '"TIMESTAMP","RECORD","Disch","Turb"\n"TS","RN","cms",""\n"","","Smp","Smp"\n'
    + lines('"{d} 00:00:00",{n},{q},{h}'),
    "HOBOware": '"Plot Title: 2047 Weir"\n"#","Date Time, GMT+01:00","Temp, °C (LGR S/N: 20, SEN S/N: 20)",'
    '"Flow, m³/s (LGR S/N: 2047)","Coupler Attached (LGR S/N: 2047)","End Of File (LGR S/N: 2047)"\n'
    + lines("{n},{d:%m/%d/%y} 12:00:00 AM,{h},{q},,"),
    "HOBOware, time apart": 'Plot Title: Weir\n#,Date,"Time, GMT-05:00","Water Flow, m³/s"\n'
    + lines("{n},{d:%m/%d/%Y},12:00:00 PM,{q}"),
    "labelled rows below": "Date/Time;Weir;Weir\nSensor;0010;0020\nParameter;Level;Discharge\nUnit;m;m³/s\n"
    + lines("{d:%d.%m.%Y} 00:00:00;{h};{c}"),
    "labelled rows above": "Station:;Weir\nSensor name:;Level;Discharge\nUnit:;m;m³/s\nDate;Value;Value\n"
    + lines("{d:%d.%m.%Y};{h};{c}"),
    "labelled rows alone": "Channel;1;2\nName;Level;Flow\nUnit;cm;m3/s\n" + lines("{d};{h};{c}"),
    "date and time apart": "Date;Time;Level;Flow\n;;m;m3/s\n;;mean;mean\n" + lines("{d};00:00;{h};{q}"),
}


@pytest.mark.parametrize("layout", LOGGERS)
def test_several_title_rows_are_read_as_one(tmp_path, layout):
    record = read(tmp_path, LOGGERS[layout])
    assert_is_the_river(record)
    assert not record.warnings


def test_sensors_that_take_turns_are_told_apart_and_their_times_are_read(tmp_path):
    content = ""
    for year in (2003, 2004):
        for sensor, factor in (("0010", 0.1), ("0020", 1)):
            content += MIS.format(sensor) + "".join(
                f"{day:%Y%m%d};{time};{factor * share * flow:.4f}\n"
                for day, flow in BY_DAY.items()
                for time, share in (("000000", 0.5), ("120000", 1.5))
                if day.year == year
            )
    assert "holds 2 series" in refusal(tmp_path, content, "unit: m3/s")
    assert_is_the_river(read(tmp_path, content, "unit: m3/s, station: 0020"))


def seconds(day):
    return 86400 * (day - datetime.date(1970, 1, 1)).days


@pytest.mark.parametrize("first", ["1972-06-01", "1990-01-01", "2001-01-01", "2023-11-15", "2026-02-01"])
@pytest.mark.parametrize(
    ("titles", "row"),
    [
        ("timestamp;flow (m3/s)", "{s};{q}"),
        ("ts,Q m3/s", "{s}.0,{q}"),
        ("id,meter,epoch_ms,flow_m3s", "{n},{n}123456,{s}000,{q}"),
        ("m3/s", "{s} {q}"),
    ],
)
def test_unix_time(tmp_path, first, titles, row):
    days = [datetime.date.fromisoformat(first) + datetime.timedelta(step) for step in range(1500)]
    flows = (3 * FLOWS)[: len(days)]
    rows = (row.format(s=seconds(d), q=q, n=n) for n, (d, q) in enumerate(zip(days, flows, strict=True), 1))
    record = read(tmp_path, "\n".join([titles, *rows]))
    assert (record.days.tolist(), record.flows.tolist()) == (days, flows)


def test_unix_time_within_the_day_and_at_local_midnight(tmp_path):
    hourly = (f"{seconds(d) + 3600 * hour},{q}" for d, q in BY_DAY.items() for hour in range(24))
    assert_is_the_river(read(tmp_path, "\n".join(["time,m3/s", *hourly])))
    local = (f"{seconds(d) - 3600},{q}" for d, q in BY_DAY.items())
    assert_is_the_river(read(tmp_path, "\n".join(["time,m3/s", *local]), "date_format: unix"))


def test_an_hour_packed_into_a_date_is_no_unix_time(tmp_path):
    assert_is_the_river(read(tmp_path, "time,m3/s\n" + lines("{d:%Y%m%d}00,{q}")))


START = "start: 2003-01-01"
UNDATED = {
    "bare": lines("{q}"),
    "title": "Flow\n" + lines("{q}"),
    "preamble": "River Au at km 12.5\nDaily mean discharge\n\n" + lines("{q}") + "End of data\n",
    "decimal commas": "Débit\n" + lines("{c}"),
    "bare decimal commas": lines("{c}"),
    "numbered": "Day,Q\n" + lines("{n},{q}"),
    "numbered, no titles": lines("{n}\t{q}"),
    "beside levels": "Level (m);Flow (m3/s)\n" + lines("{h};{c}"),
    "units in a row": "Level;Flow\nm;m3/s\n" + lines("{h};{c}"),
    "double spaced": lines("{q}\n"),
    "comments": "# gauge 12\n" + lines("{q}").replace("\n", "\n# checked\n", 1),
}


@pytest.mark.parametrize("layout", UNDATED)
def test_flows_without_dates_count_from_the_start(tmp_path, layout):
    assert "flows.record.start" in refusal(tmp_path, UNDATED[layout], "unit: m3/s")
    record = read(tmp_path, UNDATED[layout], f"unit: m3/s, {START}")
    assert_is_the_river(record)
    assert not record.warnings


@pytest.mark.parametrize("gap", ["", "NaN", "-999", "ice", "#N/A"])
def test_a_gap_keeps_the_later_flows_on_their_days(tmp_path, gap):
    record = read(tmp_path, "\n".join(map(str, ["Q (m3/s)", *FLOWS[:5], gap, *FLOWS[6:]])), START)
    assert np.isnan(record.flows[5])
    assert record.flows[6:].tolist() == FLOWS[6:]
    assert bool(record.warnings) == (not gap)


@pytest.mark.parametrize("first", ["2617", "2003", "731", "3..5", "about 3.5", "Flow\n-", "Flow\n-----"])
def test_a_first_line_that_may_be_a_title_or_a_flow_is_refused(tmp_path, first):
    words = refusal(tmp_path, f"{first}\n" + lines("{q}"), f"unit: m3/s, {START}")
    assert f"gauge.csv:{len(first.splitlines())}:" in words


@pytest.mark.parametrize(
    ("first", "flow"), [("no data", np.nan), ("Lücke", np.nan), ("2617.0", 2617), ("9", 9)]
)
def test_a_gap_or_a_flood_on_the_first_day_shifts_no_day(tmp_path, first, flow):
    record = read(tmp_path, "\n".join(map(str, ["Q (m3/s)", first, *FLOWS[1:]])), START)
    assert dict(zip(record.days.tolist(), record.flows, strict=True)).get(DAYS[0], np.nan) == pytest.approx(
        flow, nan_ok=True
    )
    assert (record.days[-1], record.flows[-1]) == (DAYS[-1], FLOWS[-1])


def test_a_column_of_a_workbook_without_dates(tmp_path):
    book = openpyxl.Workbook()
    for value in ("Q (l/s)", *FLOWS):
        book.active.append([None, value])
    book.save(tmp_path / "q.xlsx")
    assert_is_the_river(read(tmp_path, None, START, name="q.xlsx"), 0.001)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lines("{d:%d%m%Y};{q}"), "date_format"),
        (lines("{n};{q}").replace(f"\n9;{FLOWS[8]}", ""), "date_format"),
        ("3.5\n" * 8760, "do not seem to be daily"),
        ("Monthly flows\n" + lines("{q}"), "do not seem to be daily"),
    ],
    ids=["odd dates", "a day left out", "hours", "months"],
)
def test_a_start_does_not_make_days_of_other_rows(tmp_path, content, words):
    assert words in refusal(tmp_path, content, f"unit: m3/s, column: 2, {START}")


@pytest.mark.parametrize(
    "heading",
    [
        "#Unit Symbol,cm\n#Timestamp,Value",
        "#ts_unitsymbol;cm\ndate,value",
        "Mjerna jedinica: cm\nDatum,Vrijednost",
        "Stanica 3026\nVodostaj u cm\nDatum,Vrijednost",
        "Единица измерения,см\nДата,Значение",
        "Vízállás [cm] 2003-2004\nDátum,Érték",
        "Station: River Flow Lab\nEgység: cm\ndate,value",
        "Gauge datum 412.3 m; values in cm\ndate,value",
        "Datum,Vodostaj cm",
        "Datum,Vodostaj\n,m",
    ],
)
def test_a_unit_of_length_gives_levels_away_in_any_language(tmp_path, heading):
    assert "a rating for levels" in refusal(tmp_path, f"{heading}\n" + lines("{d},{h}"), "unit: m3/s")


@pytest.mark.parametrize(
    "line",
    [
        "Kota nule: 112 m",
        "Kota nule (m): 112",
        "Format: dd.mm.yyyy hh:mm",
        "Missing: M",
        "Altitude in m",
        "Jedinica: m3/s",
    ],
)
def test_other_metres_in_the_preamble_are_no_levels(tmp_path, line):
    assert_is_the_river(read(tmp_path, f"{line}\nDatum,Vrijednost\n" + lines("{d},{q}"), "unit: m3/s"))


@pytest.mark.parametrize(
    "content",
    [
        '"#","Date Time","Sensor Depth, meters"\n' + lines("{n},{d},{h}"),
        "TIMESTAMP,RECORD,BattV,Lvl\nTS,RN,Volts,m\n" + lines("{d},{n},12.{n},{h}"),
        "date;value\n" + lines("{d};{h} cm"),
    ],
    ids=["row numbers", "battery", "unit in the cells"],
)
def test_a_record_of_levels_yields_no_other_column_as_flows(tmp_path, content):
    assert "a rating for levels" in refusal(tmp_path, content, "unit: m3/s")


# Q = 100 (h − 0.5), so a level in cm is the flow plus 50.
RATING = "rating: [{level: 100 cm, flow: 50 m3/s}, {level: 0.5 m, flow: 0 l/s}]"


def levels(row, zero=50):
    return "".join(
        row.format(d=day, q=flow + 7, cm=round(flow + zero, 2), m=round((flow + zero) / 100, 4)) + "\n"
        for day, flow in BY_DAY.items()
    )


LEVELS = {
    "metres": ("date,level (m)\n" + levels("{d},{m}"), ""),
    "capitals": ("DATE,LEVEL (M)\n" + levels("{d},{m}"), ""),
    "unit in the cells": ("date;value\n" + levels("{d};{m} m"), ""),
    "beside others": ("Datum;Temp [°C];W [cm];Q [m3/s]\n" + levels("{d};4.5;{cm};{q}"), ""),
    "preamble": ("#Parameter,Vodostaj\n#Unit Symbol,cm\n#Timestamp,Value\n" + levels("{d},{cm}"), ""),
    "any language": ("Datum,Vodostaj cm\n" + levels("{d},{cm}"), ""),
    "unit as a key": ("date,stage\n" + levels("{d},{cm}"), "unit: cm"),
    "rows": ("date,parameter,value,unit\n" + levels("{d},discharge,{q},m3/s\n{d},level,{m},m"), ""),
    "blocks": (
        "#CNAMEQ|*|CUNITm3/s|*|\n"
        + levels("{d:%Y%m%d} {q}")
        + "#CNAMEW|*|CUNITcm|*|\n"
        + levels("{d:%Y%m%d} {cm}"),
        "",
    ),
    "TOA5": (
        TOA5
        + '"TIMESTAMP","RECORD","BattV","Lvl_Avg"\n"TS","RN","Volts","meters"\n"","","Smp","Avg"\n'
        + levels('"{d} 00:00:00",1,12.5,{m}'),
        "",
    ),
    "HOBOware": (
        '"Plot Title: Weir"\n"#","Date Time, GMT+01:00","Abs Pres, kPa (LGR S/N: 20)",'
        '"Water Level, meters (LGR S/N: 20)"\n' + levels("1,{d:%m/%d/%y} 12:00:00 AM,{q},{m}"),
        "",
    ),
    "no dates": ("Level (cm)\n" + levels("{cm}"), START),
}


@pytest.mark.parametrize("layout", LEVELS)
def test_a_rating_turns_levels_into_flows(tmp_path, layout):
    content, keys = LEVELS[layout]
    record = read(tmp_path, content, f"{RATING}, {keys}")
    assert_is_the_river(record)
    assert not record.warnings


def test_a_level_under_the_gauges_zero_is_no_gap_but_a_mark_is(tmp_path):
    content = "date,H (cm)\n" + levels("{d},{cm}", zero=-20) + "2005-01-01,-999\n2005-01-02,-21"
    record = read(tmp_path, content, "rating: [{level: -20 cm, flow: 0 l/s}, {level: 30 cm, flow: 50 m3/s}]")
    assert record.flows == pytest.approx([*FLOWS, np.nan, 0], nan_ok=True)


def test_dry_days_far_under_the_rating_are_no_gaps(tmp_path):
    """The river stops at the gauge's zero, and the pool then sinks by up to 9 cm."""
    content = "date,H (cm)\n" + levels("{d},{cm}", zero=-10) + "2005-01-01,-999\n2005-01-02,10"
    record = read(tmp_path, content, "rating: [{level: 0 cm, flow: 0 l/s}, {level: 20 cm, flow: 20 m3/s}]")
    assert record.flows == pytest.approx([*(max(0, flow - 10) for flow in FLOWS), np.nan, 10], nan_ok=True)


def test_a_headwater_may_lie_below_its_datum(tmp_path):
    rows = [f"{day},{flow},{-0.1 * flow:.3f}\n" for day, flow in BY_DAY.items()]
    content = "date,Q (m3/s),Pool (m)\n" + "".join(rows) + "2005-01-01,3,-999"
    record = read(tmp_path, content, "headwater: Pool (m)")
    assert record.levels == pytest.approx([*(-0.1 * flow for flow in FLOWS), np.nan], nan_ok=True)
    assert not record.warnings


def test_each_level_is_rated_before_the_mean_of_its_day_is_taken(tmp_path):
    """Half a day at 1 m³/s and half at 9. The mean level of 2 m would give 4."""
    rating = "rating: [{level: 1 m, flow: 1 m3/s}, {level: 2 m, flow: 4 m3/s}, {level: 3 m, flow: 9 m3/s}]"
    record = read(tmp_path, "time,level (m)\n" + lines("{d} 00:00,1\n{d} 12:00,3"), rating)
    assert record.flows == pytest.approx([5] * len(DAYS))


def test_levels_beyond_the_rating_continue_it_with_a_warning(tmp_path):
    rating = "rating: [{level: 55 cm, flow: 5 m3/s}, {level: 75 cm, flow: 25 m3/s}]"
    record = read(tmp_path, LEVELS["metres"][0], rating)
    assert_is_the_river(record)
    assert f"({sum(not 5 <= flow <= 25 for flow in FLOWS)} in all)" in str(record.warnings[0])


@pytest.mark.parametrize(
    ("content", "keys", "words"),
    [
        ("date,level (m)\n" + levels("{d},{cm}"), RATING, "the same zero and unit"),
        ("date,level\n" + levels("{d},{m}"), RATING, "names no unit for the levels"),
        ("date,Q (m3/s)\n" + levels("{d},{m}"), f"{RATING}, unit: m", "take the rating out"),
        ("", f"{RATING}, unit: m3/s", "is that of the levels"),
        ("", "unit: cm", "add a rating"),
        ("", "rating: [{level: 1 m, flow: 1 m3/s}]", "two points or more"),
        ("", "rating: [{level: 1 m, flow: 9 m3/s}, {level: 2 m, flow: 4 m3/s}]", "but less flow"),
    ],
    ids=range(7),
)
def test_a_rating_that_does_not_fit_is_refused(tmp_path, content, keys, words):
    assert words in refusal(tmp_path, content, keys)
