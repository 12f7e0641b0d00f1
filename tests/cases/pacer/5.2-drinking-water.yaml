# PACER 5.2 from its statement alone. The book finds the reversed pump the most economical.
project: {name: Drinking water between two reservoirs}
site: {gross_head: 100 m, water: drinking}
waterway: [{kind: pipe, length: 5 km, diameter: DN 300, strickler: 90}]
flows: {daily_volumes: [{volume: 5000 m3, days: 180}, {volume: 4000 m3, days: 180}]}
design: {net_head: 75 m}
machine: {prefer: cost, generator: {efficiency: 90 %}}

#= machine.type             pump-as-turbine
#= design.flow_m3s          0.080 ±0.5%
#= energy.operating_hours   5625 ±0.5%
#= energy.annual_kwh        239000 ±5%
