"""Each layout is read as the river that was written, or refused with the key that settles it."""

import calendar
import datetime

import numpy as np
import pytest
from gauges import BY_DAY, DAYS, FLOWS, assert_is_the_river, lines, read, refusal

from specgen.project.models.record import Record
from specgen.project.reading.origin import Origin
from specgen.project.records.reading import read_record

CUBIC_FOOT = 0.028316846592
ISO = lines("{d},{q}")
PLAIN = "date,flow (m3/s)\n" + ISO

IN_M3S = {
    "plain": PLAIN,
    "quoted": '"Date (TU)","Valeur (en m³/s)","Statut","Méthode"\n' + lines('{d}T00:00:00.000Z,"{q}","16",8'),
    "pairs above, no titles": "file,timestamp,2024-01-05T10:00:00\nstation,id,39001\n"
    "dataType,name,Daily Flow\n"
    "dataType,units,m3/s\ndata,first,2003-01-01\ndata,last,2004-12-31\n" + ISO,
    "dates in the preamble": "Messstelle: ;Au\nNullpunkt:\n gültig seit: ;Höhe [m ü.A.]:\n 01.01.1952 "
    ";140,48\n"
    " 01.01.2003 ;139,48\nEinheit: ;m³/s\nWerte:\n" + lines("{d:%d.%m.%Y} 00:00:00  ;  {c}"),
    "dates right above": "Einheit: ;m³/s\n01.01.1952;140,48\nWerte:\n" + lines("{d:%d.%m.%Y};{c}"),
    "unit in a column": "Name;Nr;Einheit;Zeit;Auftreten;Wert;Status\n"
    + lines("Au;2016;m3/s;{d} 00:00:00;;{q};Freigegeben, validiert"),
    "empty clock": "# Unit of measure: m³/s\n# area (km²): 19\nYYYY-MM-DD;hh:mm; Value\n"
    + lines("{d};--:--;  {q}"),
    "legend of parameters": "Discharge (m3/s) (PARAM = 1) and Water Level (m) (PARAM = 2)\n "
    "ID,PARAM,Date,Value,SYM\n" + lines("05X,1,{d:%Y/%m/%d},{q},B") + lines("05X,2,{d:%Y/%m/%d},{h},"),
    "parameter by name": "date,parameter,value,unit\n" + lines("{d},level,{h},m\n{d},discharge,{q},m3/s"),
    "statistic by name": "date,statistic,flow_m3s\n" + lines("{d},max,99\n{d},mean,{q}\n{d},min,{h}"),
    "titles in a comment": "#Station Name,Creek\n#Unit,cumec\n#Timestamp,Value,Quality "
    "Code,Interpolation Type\n" + lines("{d}T09:00:00.000+10:00,{q},10,603"),
    "notes beside the data": "Parameternamn;Enhet\nVattenföring (Dygn);m³/s\n\nDatum;Vattenföring "
    "(Dygn);Kvalitet;;\n" + lines("{d};{q};G").replace(";G", ";G;;Tidsperiod = 2003-01-01", 1),
    "norwegian": "Tidspunkt;Vannføring (m³/s);Korrigert;Kontrollert\n" + lines("{d} 11:00:00Z;{c};0;1"),
    "zrxp": "#SANR12|*|SNAMEAu|*|CNAMEQ|*|\n#CUNITm3/s|*|RINVAL-777|*|\n#LAYOUT(timestamp,value,status)|*|\n"
    + lines("{d:%Y%m%d}000000 {q} {n}"),
    "zrxp with levels first": "#SANR12|*|CNAMEW|*|CUNITcm|*|\n"
    + lines("{d:%Y%m%d}0000 {h}")
    + "#SANR12|*|CNAMEQ|*|CUNITm3/s|*|\n"
    + lines("{d:%Y%m%d}0000 {q}"),
    "mean, highest, lowest": 'Datum;"Mittelwert [m³/s]";Maximum;Minimum;Prüfstatus\n'
    + lines("{d};{c};99,5;0,5;ok"),
    "lowest first": "date,Q min (m3/s),Q mean (m3/s),Q max (m3/s)\n" + lines("{d},{h},{q},99"),
    "level beside flow": "Data;Livello (m);Portata (mc/s)\n" + lines("{d:%d/%m/%Y};{h};{q}"),
    "specific beside volume": "date,discharge_spec(mm/d),discharge_vol(m3/s),waterlevel(m)\n"
    + lines("{d},{h},{q},{h}"),
    "units in a second row": "Date,Stage,Discharge\n,m,m3/s\n" + lines("{d},{h},{q}"),
    "units in a second row, with a format": "Date,Stage,Discharge\ndd/mm/yyyy,m,m3/s\n"
    + lines("{d},{h},{q}"),
    "a short row of units": "Date,Discharge,Stage,Note\n,m3/s\n" + lines("{d},{q},{h},ok"),
    "three date columns": "YYYY;MM;DD;qobs [m3/s];ckhs\n" + lines("{d.year};{d.month};{d.day};{q};0"),
    "day first, in columns": "Tag\tMonat\tJahr\tQ m3/s\n" + lines("{d.day}\t{d.month}\t{d.year}\t{c}"),
    "station like a year": "in m3/s\n" + lines("2016 {d.year} {d.month} {d.day} {q}"),
    "day of the year": "year,doy,flow (m3/s)\n" + lines("{d.year},{d:%j},{q}"),
    "named months, in columns": "Flows in m3/s\n" + lines("{d.day} {d:%b} {d.year} {q}"),
    "named months": "date,Q [m3/s]\n" + lines("{d:%d-%b-%y},{q}"),
    "spelt out": "date,Q [m3/s]\n" + lines('"{d:%A, %B %d, %Y}",{q}'),
    "month first": "date,Q [m3/s]\n" + lines("{d.month}/{d.day}/{d.year} 12:00:00 AM,{q}"),
    "two-digit years": "date;Q [m3/s]\n" + lines("{d:%d.%m.%y};{q}"),
    "two-digit years first": "date;Q [m3/s]\n" + lines("{d:%y-%m-%d};{q}"),
    "from and to": "from,to,flow m3/s\n" + lines("{d} 00:00,{d} 23:59,{q}"),
    "export date first": "exported,date,flow m3/s\n" + lines("2024-05-05,{d},{q}"),
    "time without a title": "Date Level(m) Flow (m3/s)\n" + lines("{d} 00:00 {h} {q}"),
    "title without a column": "Date;Time;Level;Flow (m3/s)\n" + lines("{d} 00:00;{h};{q}"),
    "row numbers without a title": '"date" "level" "Q_m3s"\n' + lines('"{n}" {d} {h} {q}'),
    "row numbers": ",date,m3/s\n" + lines("{n},{d},{q}"),
    "titles that fit nothing": "Day of the record and mean flow in m3/s\n" + lines("{d}   {c}"),
    "flags on the numbers": "date,flow m3/s\n" + lines("{d},{q} E"),
    "unit on the numbers": lines("{d};{c} m³/s"),
    "bars": "| date | Q (m3/s) |\n|---|---|\n" + lines("| {d} | {q} |"),
    "declared separator": "sep=;\ndate;Q (m3/s)\n" + lines("{d};{c}"),
    "quoted decimal commas": "date,Q (m3/s)\n" + lines('{d},"{c}"'),
    "title over two lines": 'date,"level\n(m)","flow\n(m3/s)"\n' + lines("{d},{h},{q}"),
    "merged titles": "Date;Level;;;Discharge m3/s;;\n;min;mean;max;min;mean;max\n"
    + lines("{d};1;2;3;{h};{q};99.5"),
    "time before the date": "Date,Level (m),,Flow (m3/s),\n,Mean,Qual,Mean,Qual\n"
    + lines("00:00 {d:%d/%m/%Y},{h},9,{q},9"),
    "Q for quality": "m3/s\nDate,Value,Q\n" + lines("{d},{q},1"),
    "a column of gaps": "m3/s\nDate;Original;Calculated;Flag\n" + lines("{d};{q};-999.000;-999"),
    "each line in one cell": '"Date,Q m3/s"\n' + lines('"{d},{q}"'),
    "descending": "date,flow (m3/s)\n" + "\n".join(ISO.split()[::-1]),
    "unordered": "date,flow (m3/s)\n" + "\n".join(sorted(ISO.split(), key=lambda row: row[::-1])),
    "rows given twice": PLAIN + ISO,
    "footer": PLAIN + "Mean,15.5\nTotal,11000\nExported on\n2024-05-05,1\n",
    "unit in the footer": "date,flow\n" + ISO + "All flows in m3/s\n",
    "titles on each page": PLAIN.replace("2004-01-01", "Mean 2003,15.1\ndate,flow (m3/s)\n2004-01-01"),
    "comment after a few rows": PLAIN.replace("2003-01-04", "# gauge moved\n2003-01-04"),
    "comment before the last rows": PLAIN.replace("2004-12-29", "# provisional flow\n2004-12-29"),
    "a mean in another unit above": "Lowest flow: 800 l/s\nFlows in m3/s\n" + ISO,
}


@pytest.mark.parametrize("layout", IN_M3S)
def test_a_layout_is_read(tmp_path, layout):
    record = read(tmp_path, IN_M3S[layout])
    assert_is_the_river(record)
    assert (record.unit, record.step, record.warnings) == ("m³/s", "daily", ())


IN_OTHER_UNITS = {
    "coded titles": (
        "# TS parameter statistic Description\n# 7 00065 00003 Gage height, feet (Mean)\n"
        "# 8 00060 00003 Discharge, cubic feet per second (Mean)\n"
        "agency_cd\tsite_no\tdatetime\t7_00065_00003\t7_00065_00003_cd\t8_00060_00003\t8_00060_00003_cd\n"
        "5s\t15s\t20d\t14n\t10s\t14n\t10s\n" + lines("USGS\t01999900\t{d}\t{h}\tA\t{q}\tA:e"),
        CUBIC_FOOT,
    ),
    "coded rows": (
        "x,y,id,monitoring_location_id,parameter_code,statistic_id,time,value,unit_of_measure,last_modified\n"
        + lines("-77.1,38.9,a{n},US-1,00060,00003,{d},{q},ft^3/s,2025-03-0{d.month} 10:00:00+00:00")
        + lines("-77.1,38.9,b{n},US-1,00065,00003,{d},{h},ft,2025-03-01 10:00:00+00:00"),
        CUBIC_FOOT,
    ),
    "litres": ("Date;Débit (l/s)\n" + lines("{d};{c}"), 1e-3),
    "megalitres": ("Date,Flow (ML/day),Bureau QCode\n" + lines("{d},{q},A"), 1 / 86.4),
    "a day's volume": ("# Streamflow (ML/day)\nDate,Flow (ML)\n" + ISO, 1 / 86.4),
    "title outweighs preamble": ("Capacity in m3/s\ndate,Q [l/s]\n" + ISO, 1e-3),
}


@pytest.mark.parametrize("layout", IN_OTHER_UNITS)
def test_a_unit_is_converted(tmp_path, layout):
    content, factor = IN_OTHER_UNITS[layout]
    assert_is_the_river(read(tmp_path, content), factor)


SERIALS = "".join(f"{(day - datetime.date(1899, 12, 30)).days},{flow}\n" for day, flow in BY_DAY.items())
OPEN = {
    "no unit": ("date,flow\n" + ISO, "unit: m3/s"),
    "no titles at all": (lines("01999900 {d.year} {d.month} {d.day} {q} A"), "unit: m3/s"),
    "two units above": ("Flows in m3/s or l/s\n" + ISO, "unit: m3/s"),
    "a multiple of the unit": ("date,flow (1000 m3/s)\n" + ISO, "unit: m3/s"),
    "two rivers": ("date,Q Upper (m3/s),Q Lower (m3/s)\n" + lines("{d},{h},{q}"), "column: Q Lower"),
    "observed and simulated": ("date,qsim m3/s,qobs m3/s\n" + lines("{d},{h},{q}"), "column: qobs"),
    "two untitled columns": ("m3/s\n" + lines("{d};{h};{q}"), "column: 3"),
    "titles out of line": ("Date;Flow (m3/s)\n" + lines("{d};{h};{q}"), "column: 3"),
    "stations by row": (
        "indroea;fecha;altura;caudal (m3/s)\n"
        + lines("1080;{d:%d/%m/%Y};{h};7")
        + lines("1081;{d:%d/%m/%Y};{h};{q}"),
        "station: 1081",
    ),
    "stations at other times": (
        "station,date,flow m3/s\n" + lines("A,{d},{q}") + lines("B,{d},7").replace(",200", ",201"),
        "station: A",
    ),
    "stations without titles": ("m3/s\n" + lines("Au,{d},{q}\nRied,{d},7.5"), "station: Au"),
    "stations by block": (
        "#SANR11|*|CUNITm3/s|*|\n"
        + lines("{d:%Y%m%d} {h}")
        + "#SANR12|*|CUNITm3/s|*|\n"
        + lines("{d:%Y%m%d} {q}"),
        "station: 12",
    ),
    "a unit that is not known": ("Capacity in l/s\ndate,Flow [MGD]\n" + ISO, "unit: m3/s"),
    "tables side by side": (
        "Date,Level,,Date,Q m3/s\n"
        + "".join(f"{d - datetime.timedelta(900)},1.5,,{d},{q}\n" for d, q in BY_DAY.items()),
        "date_column: 4",
    ),
    "serial numbers": ("m3/s\n" + SERIALS, "date_format: excel"),
    "digits only, day first": ("m3/s\n" + lines("{d:%d%m%Y};{q}"), "date_format: DDMMYYYY"),
}


@pytest.mark.parametrize("layout", OPEN)
def test_what_the_file_leaves_open_is_asked_for(tmp_path, layout):
    content, key = OPEN[layout]
    message = refusal(tmp_path, content)
    assert f"project.yaml:5: flows.record.{key.partition(':')[0]}: gauge.csv" in message
    assert_is_the_river(read(tmp_path, content, key))


def test_serial_numbers_under_a_date_title_are_dates(tmp_path):
    assert_is_the_river(read(tmp_path, "Date,Q (m3/s)\n" + SERIALS))


@pytest.mark.parametrize(
    "content",
    [
        "date,Water level (m)\n" + ISO,
        "Parameter: Wasserstand\nEinheit: cm\nDatum,Wert\n" + ISO,
        "date,parameter,value\n" + lines("{d},stage,{h}"),
        "#CNAMEW|*|CUNITcm|*|\n" + lines("{d:%Y%m%d} {h}"),
        "Wasserstand in cm\nDatum,Wert\n" + ISO,
    ],
    ids=["title", "preamble", "rows", "zrxp", "heading"],
)
@pytest.mark.parametrize("keys", ["", "unit: m3/s"])
def test_levels_are_never_taken_for_flows(tmp_path, content, keys):
    assert "record of the discharge" in refusal(tmp_path, content, keys)


def test_a_unit_against_the_files_own_is_obeyed_with_a_warning(tmp_path):
    record = read(tmp_path, PLAIN, "unit: l/s")
    assert_is_the_river(record, 1e-3)
    assert "the file itself says “m³/s”" in str(record.warnings[0])


def test_daily_maxima_get_a_warning_if_their_column_is_named(tmp_path):
    assert "highest or lowest" in str(
        read(tmp_path, "Zeitreihe: Tagesmaximum\nEinheit: m3/s\n" + ISO, "column: 2").warnings[0]
    )


@pytest.mark.parametrize("row", ["{d.day} {d.month} {d.year} {q}", "{d.month} {d.day} {d.year} {q}"])
@pytest.mark.parametrize("highest", [12, 31])
def test_whole_flows_are_not_taken_for_days_or_months(tmp_path, row, highest):
    flows = [int(100 * flow) % highest + 1 for flow in FLOWS]
    record = read(
        tmp_path, "m3/s\n" + "\n".join(row.format(d=d, q=q) for d, q in zip(DAYS, flows, strict=True))
    )
    assert (record.days.tolist(), record.flows.tolist()) == (DAYS, flows)


def test_a_depth_of_runoff_needs_the_catchment(tmp_path):
    content = "date,runoff (mm/d)\n" + ISO
    assert "flows.catchment" in refusal(tmp_path, content)
    assert_is_the_river(read(tmp_path, content, catchment=86.4e6))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "utf-32"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_any_encoding_and_line_end(tmp_path, encoding, end):
    content = ("Date;Débit (m³/s)\n" + lines("{d};{c}")).replace("\n", end)
    assert_is_the_river(read(tmp_path, content.encode(encoding)))


MONTHS = calendar.month_abbr[1:]


def flow_on(year, month, day, absent=""):
    exists = day <= calendar.monthrange(year, month)[1]
    return str(BY_DAY[datetime.date(year, month, day)]) if exists else absent


def yearbook(separator, corner, absent):
    return "".join(
        f"Daily flows in m3/s, {year}\n{separator.join([*corner, *MONTHS])}\n"
        + "".join(
            separator.join([str(day), *(flow_on(year, month, day, absent) for month in range(1, 13))]) + "\n"
            for day in range(1, 32)
        )
        + separator.join(["Mean", *12 * ["15.5"]])
        + "\n"
        for year in (2003, 2004)
    )


MATRICES = {
    "yearbook": yearbook(";", ["Day"], "-"),
    "yearbook in blanks": yearbook("  ", ["Day"], ""),
    "yearbook without a corner": yearbook("  ", [], ""),
    "year and day by month": "Discharge (m3/s) (PARAM = 1)\n ID,PARAM,TYPE,YEAR,DD,"
    + ",".join(f"{name},SYM" for name in MONTHS)
    + "".join(
        f"\n05X,1,1,{year},{day}," + ",".join(flow_on(year, month, day) + ",B" for month in range(1, 13))
        for year in (2003, 2004)
        for day in range(1, 32)
    ),
    "month by day": "Unit: m3/s\nSTATION,YEAR,MONTH,NO_DAYS,"
    + ",".join(f"FLOW{day},FLOW_SYMBOL{day}" for day in range(1, 32))
    + "".join(
        f"\n05X,{year},{month},30," + ",".join(flow_on(year, month, day) + "," for day in range(1, 32))
        for year in (2003, 2004)
        for month in range(1, 13)
    ),
    "date by day": "Unit: m3/s\nData;"
    + ";".join(f"Vazao{day:02}" for day in range(1, 32))
    + "".join(
        f"\n01/{month:02}/{year};" + ";".join(flow_on(year, month, day) for day in range(1, 32))
        for year in (2003, 2004)
        for month in range(1, 13)
    ),
}


@pytest.mark.parametrize("layout", MATRICES)
def test_a_matrix_of_days_is_read(tmp_path, layout):
    assert_is_the_river(read(tmp_path, MATRICES[layout]))


FIRSTS = [day for day in DAYS if day.day == 1]
MONTHLY = {
    "year and month": "year,month,Q m3/s\n" + "".join(f"{d.year},{d.month},{BY_DAY[d]}\n" for d in FIRSTS),
    "one cell": "month,Q m3/s\n" + "".join(f"{d:%Y-%m},{BY_DAY[d]}\n" for d in FIRSTS),
    "named": "month,Q m3/s\n" + "".join(f"{d:%b %Y},{BY_DAY[d]}\n" for d in FIRSTS),
    "first days": "date;Q m3/s\n" + "".join(f"{d:%d.%m.%Y};{BY_DAY[d]}\n" for d in FIRSTS),
    "middles": "date;Q m3/s\n" + "".join(f"{d:%Y-%m}-15;{BY_DAY[d]}\n" for d in FIRSTS),
    "matrix": f"m3/s\nYear;{';'.join(MONTHS)};Mean\n"
    + "".join(f"{y};{';'.join(flow_on(y, m, 1) for m in range(1, 13))};9\n" for y in (2003, 2004)),
}


@pytest.mark.parametrize("layout", MONTHLY)
def test_a_monthly_flow_holds_for_its_month(tmp_path, layout):
    record = read(tmp_path, MONTHLY[layout])
    assert (record.step, record.days.tolist()) == ("monthly", DAYS)
    assert record.flows.tolist() == [BY_DAY[day.replace(day=1)] for day in DAYS]


def test_a_water_year_starts_in_the_year_before(tmp_path):
    titles = ";".join([*MONTHS[9:], *MONTHS[:9]])
    record = read(tmp_path, f"m3/s\nYear;{titles}\n2003/04;{';'.join(map(str, range(21, 33)))}\n")
    assert (str(record.days[0]), str(record.days[-1])) == ("2003-10-01", "2004-09-30")
    assert (record.flows[0], record.flows[-1]) == (21, 32)


def test_a_monthly_volume_is_spread_over_the_days_of_its_month(tmp_path):
    content = "month,volume\n" + "".join(f"{day:%Y-%m},2.6784\n" for day in FIRSTS)
    record = read(tmp_path, content, "unit: hm3/month")
    assert record.flows[[0, 31]] == pytest.approx([1, 31 / 28])


def test_day_and_month_are_not_guessed(tmp_path):
    content = "date,Q m3/s\n" + "".join(f"{day:%d/%m/%Y},{BY_DAY[day]}\n" for day in FIRSTS)
    assert "date_format: DD/MM/YYYY or MM/DD/YYYY" in refusal(tmp_path, content)
    assert read(tmp_path, content, "date_format: '%d/%m/%Y'").flows[31] == FLOWS[31]


@pytest.mark.parametrize(
    ("titles", "row"),
    [
        ("time,Q m3/s", "{t:%Y-%m-%dT%H:%M},{q}"),
        ("date;time;Q m3/s", "{t:%d.%m.%Y};{t:%H:%M};{q}"),
        ("m3/s", "{t:%m/%d/%Y %I:%M %p} {q}"),
        ("YYYY;MM;DD;hh;mm;qobs m3/s", "{t.year};{t.month};{t.day};{t.hour};0;{q}"),
    ],
)
def test_values_within_a_day_are_averaged(tmp_path, titles, row):
    rows = (
        row.format(t=datetime.datetime.combine(day, datetime.time(hour)), q=round(flow * factor, 4))
        for day, flow in BY_DAY.items()
        for hour, factor in ((0, 0.5), (6, 1.2), (12, 1.5), (18, 0.8))
    )
    record = read(tmp_path, "\n".join([titles, *rows]))
    assert record.step == "sub-daily"
    assert_is_the_river(record)


def test_uneven_steps_are_weighted_by_their_length_and_do_not_bridge_a_hole(tmp_path):
    rows = [f"{day} 00:00,1\n{day} 18:00,5\n" for day in DAYS]
    record = read(tmp_path, "time,Q m3/s\n" + "".join(rows[:100] + rows[103:]))
    assert record.flows[:99] == pytest.approx(2)
    assert np.isnan(record.flows[100:103]).all()


def test_local_midnight_in_utc_keeps_its_day(tmp_path):
    def stamp(day):
        return f"{day - datetime.timedelta(1)}T23:00:00Z" if 3 < day.month < 11 else f"{day}T00:00:00Z"

    assert_is_the_river(read(tmp_path, "t,m3/s\n" + "".join(f"{stamp(d)},{q}\n" for d, q in BY_DAY.items())))


def test_two_digit_years_run_through_the_turn_of_the_century(tmp_path):
    content = "m3/s\n" + "".join(
        f"15.{month}.{year % 100:02};3.5\n" for year in range(1931, 2021) for month in range(1, 13)
    )
    record = read(tmp_path, content)
    assert (str(record.days[0]), str(record.days[-1])) == ("1931-01-01", "2020-12-31")


def test_start_and_end_count_the_local_days_of_a_record_in_utc(tmp_path):
    rows = (f"{day - datetime.timedelta(1)}T23:00:00Z,{flow}\n" for day, flow in BY_DAY.items())
    (tmp_path / "gauge.csv").write_text("time,flow (m3/s)\n" + "".join(rows))
    start, end = DAYS[10], DAYS[40]
    keys = Record.model_construct(file=tmp_path / "gauge.csv", start=start, end=end)
    record = read_record(keys, Origin(tmp_path))
    assert record.days.tolist() == DAYS[10:41]
    assert record.flows == pytest.approx([float(BY_DAY[day]) for day in DAYS[10:41]])


def test_a_headwater_level_at_local_midnight_in_utc_stays_with_its_flow(tmp_path):
    rows = (f"{day - datetime.timedelta(1)}T23:00:00Z,{flow},{500 + flow}\n" for day, flow in BY_DAY.items())
    (tmp_path / "gauge.csv").write_text("time,flow (m3/s),level (m)\n" + "".join(rows))
    keys = Record.model_construct(file=tmp_path / "gauge.csv", headwater="level")
    record = read_record(keys, Origin(tmp_path))
    assert_is_the_river(record)
    assert record.levels == pytest.approx(500 + record.flows)
