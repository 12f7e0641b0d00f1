# Another type: cheaper and simpler, with less energy.
bidder: Demo Machinery Co.
turbine: crossflow
max_flow: 2.0 m3/s
min_flow: 0.25 m3/s
overall_efficiency:
  - {flow: 100 %, value: 77 %}
  - {flow: 50 %, value: 77 %}
  - {flow: 25 %, value: 72 %}
price: 620000
delivery: 32 weeks
references:
  - Sample Weir, crossflow, 30 m, 450 kW, 2020, Sampleton Utilities
