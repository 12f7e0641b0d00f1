# A full reply, as it would stand on the reply sheet.
bidder: Example Turbines Ltd
turbine: francis
model: EF 620
speed: 750 rpm
runner_diameter: 620 mm
max_flow: 2.0 m3/s
min_flow: 0.8 m3/s
overall_efficiency:                   # from the net head to the generator terminals
  - {flow: 100 %, value: 87 %}
  - {flow: 75 %, value: 87 %}
  - {flow: 50 %, value: 80 %}
max_suction_head: 2.6 m
runaway_speed: 1420 rpm
heaviest_part: 4600 kg
price: 850000
prices: {option-1: 70000}
delivery: 46 weeks
references:
  - Sample Brook, Francis, 38 m, 620 kW, 2021, Sample Brook Power Ltd
  - Example Mill, Francis, 55 m, 900 kW, 2018, Example Mill Cooperative
