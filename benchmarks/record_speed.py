"""Time `specgen calc` on 25 years of days beside HydroGenerate 1.4.1, and again on ten times the rows.

Each run is a whole process, and the two take turns. HydroGenerate needs an environment of its own.
Needs Linux or macOS. Exits with 1 if a target is missed.
"""

import argparse
import runpy
import sys
import tempfile
from pathlib import Path
from statistics import median

from timing import Run, timed

MAKE_RECORD = Path(__file__).resolve().parent.parent / "scripts" / "make_record.py"
YEARS = 25
PROJECT = """\
project: {{name: Benchmark}}
site: {{gross_head: 80 m}}
waterway:
  - {{kind: pipe, length: 900 m, diameter: 1.6 m, strickler: 90}}
flows: {{record: {record}}}
design: {{flow: 6 m3/s}}
machine: {{type: francis}}
"""
RIVAL = """\
import sys
import pandas
from HydroGenerate.hydropower_potential import calculate_hp_potential

flows = pandas.read_csv(sys.argv[1], sep=";", comment="#", index_col=0, parse_dates=True, na_values=-999)
result = calculate_hp_potential(
    flow=flows.dropna(), flow_column=flows.columns[0], head=80, design_flow=6, units="SI",
    hydropower_type="Diversion", turbine_type="Francis", annual_caclulation=True,
    penstock_headloss_calculation=True, penstock_length=900, penstock_diameter=1.6,
)
print(result.annual_dataframe_output["total_annual_energy_KWh"].mean())
"""


def calc_on(folder: Path, years: int) -> tuple[str | Path, ...]:
    record, project = folder / f"{years}.csv", folder / f"{years}.yaml"
    record.write_text(runpy.run_path(str(MAKE_RECORD))["record"](years))
    project.write_text(PROJECT.format(record=record.name))
    return sys.executable, "-m", "specgen", "calc", project


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", type=Path, help="the Python of the environment with HydroGenerate")
    parser.add_argument("--runs", type=int, default=21)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        commands = {
            f"specgen, {YEARS} years": calc_on(folder, YEARS),
            f"specgen --json, {YEARS} years": (*calc_on(folder, YEARS), "--json"),
            f"HydroGenerate, {YEARS} years": (arguments.python, "-c", RIVAL, folder / f"{YEARS}.csv"),
            f"specgen, {10 * YEARS} years": calc_on(folder, 10 * YEARS),
        }
        # The first round fills the caches of the disk and of Python.
        rounds = [[timed(*command) for command in commands.values()] for _ in range(arguments.runs + 1)][1:]
    ours, in_full, theirs, longer = (
        Run(*map(median, zip(*runs, strict=True))) for runs in zip(*rounds, strict=True)
    )
    for title, run in zip(commands, (ours, in_full, theirs, longer), strict=True):
        print(f"{title:30}{run.seconds:6.2f} s{run.megabytes:6.0f} MB")
    ratios = {
        "time against HydroGenerate": (ours.seconds / theirs.seconds, 1),
        "the same with --json": (in_full.seconds / theirs.seconds, 1),
        "time at ten times the rows": (longer.seconds / ours.seconds, 10),
        "memory at ten times the rows": (longer.megabytes / ours.megabytes, 10),
    }
    for title, (ratio, target) in ratios.items():
        print(f"{title:30}{ratio:5.2f} (below {target})")
    return int(any(ratio >= target for ratio, target in ratios.values()))


if __name__ == "__main__":
    sys.exit(main())
