# The cheapest bid: it is too fast for the setting, and its efficiency is hard to believe.
bidder: Demo Machinery Co.
project: Example Gorge power plant
revision: B
currency: CHF

turbine: francis
model: D 55
speed: 1000 rpm
runner_diameter: 550 mm
max_flow: 2.0 m3/s
min_flow: 0.8 m3/s
max_output: 748 kW
max_suction_head: -0.5 m
overall_efficiency:                   # from the water to the generator terminals
  - {flow: 100 %, value: 92.5 %}
  - {flow: 80 %, value: 93.0 %}
  - {flow: 60 %, value: 90.0 %}
  - {flow: 45 %, value: 85.0 %}

runaway_speed: 1950 rpm
pressure_rise: 10.2 m
pressure_drop: 8 m
speed_rise: 95 %
closing_time: 11 s
inertia: 240 kg m2
generator_power: 850 kVA
pitting_depth: 2 mm
pitting_volume: 20 cm3
vibration: 1.8 mm/s
noise: 88 dB(A)
heaviest_part: 3900 kg
delivery: 40 weeks
commissioning: 6 weeks

deviations: []                        # It complies with every requirement.

prices:
  valve: 41000
  pipe: 15000
  machine: 318000
  generator: 131000
  control: 120000
  erection: 88000
  spares: 19000
  documents: 9000
  option-1: 55000
