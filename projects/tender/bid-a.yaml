# The cheaper of the two bids that are not excluded, and the less efficient.
bidder: Example Turbines Ltd
project: Example Gorge power plant
revision: B
currency: CHF

turbine: francis
model: EF 620
speed: 750 rpm
runner_diameter: 620 mm
max_flow: 2.0 m3/s
min_flow: 0.8 m3/s
max_output: 705 kW
max_suction_head: 2.6 m
overall_efficiency:                   # from the water to the generator terminals
  - {flow: 100 %, value: 87.2 %}
  - {flow: 80 %, value: 87.6 %}
  - {flow: 60 %, value: 84.0 %}
  - {flow: 45 %, value: 78.0 %}

runaway_speed: 1420 rpm
pressure_rise: 9.8 m
pressure_drop: 8 m
speed_rise: 95 %
closing_time: 11 s
inertia: 260 kg m2
generator_power: 850 kVA
pitting_depth: 2 mm
pitting_volume: 20 cm3
vibration: 1.8 mm/s
noise: 88 dB(A)
heaviest_part: 4600 kg
delivery: 46 weeks
commissioning: 6 weeks

prices:
  valve: 52000
  pipe: 18000
  machine: 372000
  generator: 168000
  control: 142000
  erection: 96000
  spares: 24000
  documents: 12000
  option-1: 71000

deviations:
  - {requirement: DEL-11, remark: Our fitter reaches the site within five working days.}
