# In another currency, so the comparison asks for a rate.
bidder: Sample Hydro Works
turbine: francis
speed: 750 rpm
max_flow: 2.0 m3/s
min_flow: 0.7 m3/s
overall_efficiency:
  - {flow: 100 %, value: 88.5 %}
  - {flow: 75 %, value: 88.5 %}
  - {flow: 50 %, value: 83 %}
max_suction_head: 2.4 m
price: EUR 960000
delivery: 11 months
references:
  - Demo Falls, Francis, 47 m, 1100 kW, 2023, Demo Falls Energy Ltd
