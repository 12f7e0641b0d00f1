"""Code pages, and the cells of workbooks."""

import contextlib

import openpyxl
import pytest

import specgen
from specgen.core.errors import InputError
from specgen.core.notebook import Notebook
from specgen.project.pump_catalogue import read_catalogue
from specgen.project.reading.text_file import decode, encoding_notices

FOREIGN = {
    "cp1250": "Łódź Młyn Wisła Dąbrowa Gdańsk Świdnica Żywiec Dębno Dvořák Přerov Třebíč Věra Černý "
    "Čakovec Jurić Győr Bacău Bucureşti Reşiţa Đakovo Kočka Bečva Točná Peć Argeş Plzeň Dvůr Řeka Telč",
    "cp1254": "Kızılırmak Çağlayan",
    "cp1251": "Мельница ГЭС Річка Уж",
    "cp1253": "Μύλος",
    "shift_jis": "水車 ダム 発電所 流量",
    "gbk": "水电站 三峡",
    "big5": "水力發電",
    "euc_kr": "수력",
}
WESTERN = (
    "Rivière Isère Genève Bière Saint-Étienne Forêt Château Œuvre cœur «Été» l’été Müller’s Größe Überlauf "
    "São Simões "
    "Conceição Maracanã Cañón Peñíscola Nº3 Forlì Cantù Città Tromsø Røros Næstved Søen Jyväskylä Pääjärvi "
    "Þjórsá "
    "m³/s m³s-1 hm³ km² 20°C ±5% £5000 €/kWh ½ Ø800 µm §12 1ª — … Caffè Høie poète Bohème Où Çà Goðafoss"
)


PLANT = "project:\n  name: %s\nsite: {gross_head: 30 m}\ndesign: {flow: 50 l/s}\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_any_name_is_read_from_unicode(tmp_path, encoding):
    for name in " ".join((WESTERN, *FOREIGN.values())).split():
        assert decode((PLANT % name).encode(encoding), tmp_path) == (PLANT % name, True)


def test_a_short_file_keeps_its_euro_sign(tmp_path):
    text = "bidder: Example Hydro\nturbine: pelton\nprice: 400 000 €\nmax_flow: 1 m3/s\nspeed: 750 rpm\n"
    assert decode(text.encode(), tmp_path).text == text


def test_western_names_are_read_from_windows_1252(tmp_path):
    for name in (WESTERN, "Moèze", *WESTERN.split()):
        assert decode((PLANT % name).encode("cp1252"), tmp_path).text == PLANT % name


@pytest.mark.parametrize("encoding", FOREIGN)
def test_a_name_in_another_code_page_is_refused_or_noticed(tmp_path, encoding):
    path = tmp_path / "project.yaml"
    for name in FOREIGN[encoding].split():
        path.write_bytes((PLANT % name).encode(encoding))
        with contextlib.suppress(InputError):
            specgen.load(path)
            assert [notice.line for notice in encoding_notices([path])] == [2]


def test_the_findings_name_a_project_and_a_catalogue_that_are_not_unicode(tmp_path):
    (tmp_path / "pumps.csv").write_bytes("name;head;flow;speed\nНасос;21 m;37 l/s;1450".encode("cp1251"))
    text = PLANT % "Telč" + "machine: {type: pump-as-turbine, pump: {catalogue: pumps.csv}}"
    (tmp_path / "project.yaml").write_bytes(text.encode("cp1250"))
    findings = specgen.calculate(specgen.load(tmp_path)).findings
    said = [str(one.message).split()[0] for one in findings if one.code == "not-unicode"]
    assert said == ["project.yaml", "pumps.csv"]


@pytest.mark.parametrize(("value", "form"), [(0.7, "0%"), (70, '0" %"'), (70, r"0.0\%"), (70, "General")])
def test_a_catalogue_with_a_row_of_units_commas_as_text_and_a_format_in_percent(tmp_path, value, form):
    book = openpyxl.Workbook()
    for row in (
        ["name", "head", "flow", "speed", "efficiency"],
        [None, "[m]", "m³/s", "1/min", "%"],
        ["A", "31,5", "1,250", "1.450", value],
        ["B", 20.125, 0.5, 980],
        ["Total", 51.625, 1.75, 2430],
    ):
        book.active.append(row)
    book.active["E3"].number_format = form
    book.save(tmp_path / "pumps.xlsx")
    first, second = read_catalogue(tmp_path / "pumps.xlsx", Notebook())
    assert (first.head, first.flow, first.efficiency, first.speed, second.head) == (
        31.5,
        1.25,
        0.7,
        1450,
        20.125,
    )
