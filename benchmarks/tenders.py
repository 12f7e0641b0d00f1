"""Makes the two tenders that `speed.py` times, with what comes back from makers and reviewers."""

import re
import runpy
import shutil
from pathlib import Path
from typing import Any

import docx
import openpyxl
import yaml

ROOT = Path(__file__).resolve().parent.parent
YEARS, PIPES, OFFERS, BIDS = 50, 60, 20, 40  # of the large tender
SHARES = (1, 0.8, 0.6, 0.45)  # of the design flow, at which the example's bids give their efficiency


def read(path: Path) -> Any:
    """The keys of a YAML file, with every value as it was typed."""
    return yaml.load(path.read_bytes(), yaml.BaseLoader)


def write(path: Path, keys: object) -> None:
    """Replaces a YAML file in one step, as an editor does."""
    path.with_suffix(".new").write_text(yaml.safe_dump(keys, sort_keys=False), encoding="utf-8")
    path.with_suffix(".new").replace(path)


def make_tender(folder: Path, *, is_large: bool) -> Path:
    """Copies the worked tender into the folder, and enlarges it if asked. Its PDF engine is Typst."""
    shutil.copytree(ROOT / "projects" / "tender", folder)
    for file in (folder / "revision-a.yaml", folder / "project.yaml"):
        project = read(file) | {"documents": {"pdf_engine": "typst"}}
        write(file, _enlarged(project) if is_large else project)
    if is_large:
        record = runpy.run_path(str(ROOT / "scripts" / "make_record.py"))["record"](YEARS)
        (folder / "river.csv").write_text(record, encoding="utf-8")
        offer, bid = read(folder / "offers" / "example-turbines.yaml"), read(folder / "bid-a.yaml")
        for number in range(len(list(folder.glob("offers/*"))), OFFERS):
            own = {"bidder": f"Example Maker {number}", "max_flow": f"{2 - number / 500} m3/s"}
            write(folder / "offers" / f"maker-{number}.yaml", offer | own)
        for number in range(len(list(folder.glob("bid-*"))), BIDS):
            own = {"bidder": f"Example Maker {number}", "inertia": f"{260 + number} kg m2", "deviations": []}
            prices = bid["prices"] | {"machine": 500_000 + 1000 * number}
            write(folder / f"bid-{number}.yaml", bid | own | {"prices": prices})
    return folder


def _enlarged(project: Any) -> Any:
    project["project"]["language"] = "fr"
    project["flows"] = {"record": "river.csv", "catchment": {"gauge": "100 km2", "intake": "50 km2"}}
    piece = project["waterway"][0] | {"length": f"{260 / PIPES:.3f} m"}
    project["waterway"] = [piece | {"name": f"Pipe {number + 1}"} for number in range(PIPES)]
    project["machine"]["offer"] = "offers/example-turbines.yaml"
    project["tender"]["guarantee_points"] = [{"flow": f"{100 * one:g} %", "weight": 0.25} for one in SHARES]
    project["variants"] = [
        {"name": "Less flow", "set": {"design.flow": "1.8 m3/s"}},
        {"name": "Lower axis", "set": {"machine.axis_level": "611 m"}},
    ]
    return project


def fill_forms(folder: Path, blank: Path) -> list[Path]:
    """Types each bid of the folder into a copy of the blank form, and returns the filled forms."""
    book, forms = openpyxl.load_workbook(blank), []
    fields = {}  # the first cell to fill in each row, by the start of the row's hidden mark
    for row in (row for sheet in book for row in sheet.iter_rows()):
        if unlocked := [cell for cell in row if not cell.protection.locked]:
            parts = row[0].value.split("|")
            fields["|".join(parts[: 3 if parts[0] == "point" else 2])] = unlocked[0]
    for source in sorted(folder.glob("bid-*.yaml")):
        bid = yaml.safe_load(source.read_bytes())
        remarks = {f"requirement|{one['requirement']}": one["remark"] for one in bid.pop("deviations", ())}
        values = {f"price|{key}": price for key, price in bid.pop("prices").items()}
        for share, point in zip(SHARES, bid.pop("overall_efficiency"), strict=True):
            values[f"point|turbine|{2 * share:g}"] = float(point["value"].split()[0])
        for key in bid.keys() - {"project", "revision", "currency", "date", "complies"}:
            values[f"item|{key}"] = float(bid[key].split()[0]) if bid[key][0] in "-0123456789" else bid[key]
        for mark, cell in fields.items():
            cell.value = values.get(mark)
            if mark.startswith("requirement"):
                cell.value = "deviate" if mark in remarks else "comply"
                cell.offset(column=1).value = remarks.get(mark)
        book.save(form := source.with_suffix(".xlsx"))
        forms.append(form)
    return forms


def change_figures(specification: Path, target: Path, most: int) -> Path:
    """Saves a copy of the Word file in which the first `most` requirements with a figure have another."""
    document = docx.Document(str(specification))
    for paragraph in document.paragraphs:
        if most and re.match(r"[A-Z]{3}-\d", paragraph.text):
            for run in paragraph.runs[1:]:
                if figure := re.search(r"(?<= )\d+(?=[\d.,]*\u00a0)", run.text):
                    run.text = f"{run.text[: figure.start()]}{int(figure[0]) + 1}{run.text[figure.end() :]}"
                    most -= 1
                    break
    document.save(str(target))
    return target
