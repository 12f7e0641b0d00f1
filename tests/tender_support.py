"""A plant whose figures can be worked out by hand, with bids, filled forms and test readings for it."""

import io
from textwrap import dedent

import openpyxl
import yaml
from support import study_of

from specgen.core.notebook import Notebook
from specgen.documents.composing import Composer, requirements_of
from specgen.documents.languages import formatter_of
from specgen.documents.numbering import inlines_of
from specgen.publishing.tender_files import tender_files
from specgen.tender.acceptance.agreed import agreed_bid
from specgen.tender.acceptance.columns import read_readings
from specgen.tender.acceptance.verdict import judge
from specgen.tender.bid_files import read_offer, read_offers
from specgen.tender.contract.agreement import agreement_of
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.ranking import evaluate
from specgen.tender.issued.basis import basis_of

# 1000 · 9.81 · 2 · 20 = 392.4 kW all year. One point is 34 374 kWh a year, and worth 56 060.
PLANT = {
    "project": {"name": "Constant flow", "reference": "CF-1", "revision": "A"},
    "site": {"gross_head": "20 m", "altitude": "500 m"},
    "flows": {"classes": [{"flow": "2 m3/s", "days": 365}]},
    "design": {"flow": "2 m3/s"},
    "machine": {"type": "francis", "suction_head": "2 m"},
    "tender": {
        "currency": "CHF",
        "energy_price": 0.12,
        "guarantee_points": [{"flow": "100 %", "weight": 0.75}, {"flow": "60 %", "weight": 0.25}],
        "acceptance": {"uncertainty": {"flow": "1.2 %", "head": "0.4 %", "power": "0.3 %"}},  # 1.3 % in all
    },
}
BID = {
    "bidder": "B",
    "price": 600000,
    "turbine": "francis",
    "speed": "600 rpm",
    "max_flow": "2 m3/s",
    "max_suction_head": "2.5 m",
    "overall_efficiency": [{"flow": "100 %", "value": "90 %"}, {"flow": "60 %", "value": "86 %"}],
    "complies": "yes",
}
COMPLETE = {
    "max_output": "353 kW",
    "min_flow": "0.8 m3/s",
    "runaway_speed": "1150 rpm",
    "speed_rise": "40 %",
    "pitting_depth": "2 mm",
    "pitting_volume": "20 cm3",
    "vibration": "1.8 mm/s",
    "noise": "85 dB(A)",
    "delivery": "40 weeks",
    "commissioning": "6 weeks",
}
ITEMS = ("valve", "pipe", "machine", "generator", "control", "erection", "spares", "documents")
TITLES = "flow [m3/s],net head [m],electrical power [kW]"


def merged(base, changes):
    """None takes a key out."""
    result = dict(base)
    for key, value in changes.items():
        both = isinstance(value, dict) and isinstance(base.get(key), dict)
        result[key] = merged(base[key], value) if both else value
    return {key: value for key, value in result.items() if value is not None}


def plant(folder, **changes):
    return study_of(folder, yaml.safe_dump(merged(PLANT, changes), sort_keys=False))


def curve(*rows):
    return [{"flow": f"{share} %", "value": f"{value} %"} for share, value in rows]


def bid_file(folder, **changes):
    """Unless `prices` is among the changes, the machine bears the whole price and the rest is included."""
    bid = merged(BID, changes)
    if "prices" not in changes and isinstance(bid.get("price"), int | float):
        bid["prices"] = dict.fromkeys(ITEMS, "included") | {"machine": bid["price"]}
    path = folder / f"bid-{len(list(folder.glob('bid-*')))}.yaml"
    path.write_text(yaml.safe_dump(bid, sort_keys=False), encoding="utf-8")
    return path


def honest_figures(lot):
    """specgen's own figures for a lot, in the units of the form, as a maker would copy them."""
    machine, transients = lot.machine, lot.transients
    figures = {
        "closing_time": transients.simulated_closing_time_s,
        "inertia": transients.inertia_kgm2,
        "speed_rise": transients.load_rejection and max(3, 100 * transients.load_rejection.overspeed),
        "generator_power": machine.generator_rating_kva,
        "pipe_length": 3,
    }
    return {key: value for key, value in figures.items() if value}


def evaluated(study, *paths, requirements=("GUA-12", "DEL-11")):
    offers = read_offers(paths)
    return evaluate(basis_of(study, offers, requirements), offers)


def accepted(study, bid, text):
    path = bid.with_name("runs.csv")
    path.write_text(dedent(text), encoding="utf-8")
    offer, book = read_offer(bid), Notebook()
    agreed = agreed_bid(basis_of(study, [offer], ()), offer, Decisions(), book)
    return judge(agreement_of(agreed, Decisions()), [read_readings(path)], book)


def runs(*rows, head=20):
    """Readings from flows and efficiencies."""
    return "\n".join([TITLES, *(f"{flow},{head},{9.81 * flow * head * value:.6f}" for flow, value in rows)])


def codes(findings, severity=None):
    return [finding.code for finding in findings if severity in (None, finding.severity)]


def bidder_files(study, language=None):
    return tender_files(study, requirements_of(study, language), formatter_of(study, language), "#1F4E79")


def text_of(document):
    text = "".join(getattr(inline, "text", str(inline)) + " " for inline in inlines_of(document.blocks))
    return " ".join(text.split())


def texts_of(papers, language=None):
    """The words of each paper of an evaluation or a test, by the stem of its files."""
    composer = Composer(papers.study, language=language)
    return {one.stem: text_of(composer.outline(one.paper, one.context)) for one in papers.reports}


def inputs_of(book):
    """The first input cell of each row, by the start of its mark: `item|speed`, `point|turbine|1.2`."""
    cells = {}
    for sheet in book:
        for row in sheet.iter_rows():
            unlocked = [cell for cell in row if not cell.protection.locked]
            if unlocked:
                parts = row[0].value.split("|")
                cells["|".join(parts[: 3 if parts[0] == "point" else 2])] = unlocked[0]
    return cells


def filled(form, path, values, answer="comply", edit=None):
    book = openpyxl.load_workbook(io.BytesIO(form))
    cells = inputs_of(book)
    answers = {mark: answer for mark in cells if mark.startswith("requirement")}
    for mark, value in (answers | values).items():
        cells[mark].value = value
    if edit:
        edit(book, cells)
    book.save(path)
    return path
