# PACER 5.3 from its statement alone: a remote site, whose owner wants one simple unit.
project: {name: Run of the river at a medium head}
site: {altitude: 1000 m, water_temperature: 8 °C, gross_head: 55 m}
waterway: [{kind: pipe, length: 200 m, diameter: auto, strickler: 75}]
flows: {classes: [{flow: 1.0 m3/s, days: 100}, {flow: 250 l/s, days: 60}, {flow: 100 l/s, days: 200}]}
design: {power: 200 kW}
machine: {prefer: cost, count: 1, suction_head: 3 m, generator: {efficiency: 90 %}}

#= machine.type        crossflow
#= machine.regulated   true
#= energy.annual_kwh   769000 ±6%
