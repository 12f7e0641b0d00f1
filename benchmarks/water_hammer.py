"""Times one closure of a 1000 m penstock in specgen and in TSNet 0.3.1, and compares the heads.

usage: python benchmarks/water_hammer.py PYTHON_WITH_TSNET

Only the simulations are timed, in processor time; each side's best round counts.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import specgen
from specgen.hydro.characteristics import Manoeuvre, simulate

HERE = Path(__file__).resolve().parent
CASE = HERE.parent / "tests" / "cases" / "waterway" / "hammer-linear-flow.yaml"
REACHES, STEPS, CLOSING_TIME, ROUNDS = 100, 2000, 5.0, 3
LEAST_RATIO, TOLERANCE_M = 25, 0.6


def run_specgen() -> dict[str, float]:
    system = specgen.calculate(specgen.load(CASE)).transients.system
    step = system.above.travel_time / REACHES
    start = time.process_time()
    opening = (1 - step * np.arange(STEPS + 1.0) / CLOSING_TIME).clip(0, 1)
    result = simulate(system.above, system.below, system.turbine, Manoeuvre(step, opening, sets_flow=True))
    seconds = time.process_time() - start
    history = system.gross_head + result.above.history
    head, (steps, nodes) = history[:, -1], history.shape
    return {
        "seconds": seconds,
        "max": head.max(),
        "min": head.min(),
        "reaches": nodes - 1,
        "steps": steps - 1,
    }


def run_tsnet(python: str) -> dict[str, float]:
    command = [python, str(HERE / "water_hammer_tsnet.py"), str(REACHES), str(STEPS), str(CLOSING_TIME)]
    with tempfile.TemporaryDirectory() as folder:  # TSNet leaves files where it runs.
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"TSNet did not run; see docs/performance.md for its environment.\n{done.stderr}")
    return dict(json.loads(done.stdout.splitlines()[-1]))


def main() -> int:
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit(__doc__)
    python = str(Path(sys.argv[1]).absolute())
    rounds = [(run_specgen(), run_tsnet(python)) for _round in range(ROUNDS)]
    ours, theirs = (min(side, key=lambda one: one["seconds"]) for side in zip(*rounds, strict=True))
    for name, one in (("specgen", ours), ("TSNet", theirs)):
        print(
            f"{name:8} {one['seconds']:7.3f} s  {one['reaches']} reaches, {one['steps']} steps,"
            f" head from {one['min']:.2f} to {one['max']:.2f} m"
        )
    ratio = theirs["seconds"] / ours["seconds"]
    print(f"specgen is {ratio:.0f} times as fast; {LEAST_RATIO} is the aim")
    agree = all(abs(ours[extreme] - theirs[extreme]) <= TOLERANCE_M for extreme in ("max", "min"))
    return 0 if agree and ratio >= LEAST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
