"""TSNet's side of water_hammer.py, run in TSNet's own environment. Prints one line of JSON."""

import contextlib
import io
import json
import sys
import time
import warnings
from pathlib import Path

import tsnet

# TSNet needs two pipes. A valve at the end of the line scales the flow, which is the law linear-flow.
NETWORK = """
[JUNCTIONS]
middle 0 0
inlet 0 0
outlet 0 1000
[RESERVOIRS]
lake 200
[PIPES]
upper lake middle 500 800 0.1 0 Open
lower middle inlet 500 800 0.1 0 Open
[VALVES]
gate inlet outlet 800 TCV 0 0
[OPTIONS]
Units LPS
Headloss D-W
[END]
"""

reaches, steps, closing_time = int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])
warnings.simplefilter("ignore")
Path("penstock.inp").write_text(NETWORK)
with contextlib.redirect_stdout(io.StringIO()):
    model = tsnet.network.TransientModel("penstock.inp")
    model.set_wavespeed(1000.0)
    model.set_time_N(steps / reaches, reaches // 2)
    model.valve_closure("gate", [closing_time, 0, 0, 1])
    model = tsnet.simulation.Initializer(model, 0, "DD")
    start = time.process_time()
    model = tsnet.simulation.MOCSimulator(model, "no", "steady")
    seconds = time.process_time() - start
head = model.get_node("inlet").head
cut = sum(pipe.number_of_segments for _name, pipe in model.pipes())
print(
    json.dumps({"seconds": seconds, "max": max(head), "min": min(head), "reaches": cut, "steps": len(head)})
)
