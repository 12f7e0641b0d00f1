# PACER 5.1 from its statement alone. The book recommends fixed guide vanes, or a double-entry pump.
project: {name: Attraction flow of a fish pass}
site: {altitude: 500 m, water_temperature: 20 °C, gross_head: {min: 18 m, normal: 20 m, max: 21 m}}
waterway: [{kind: pipe, length: 200 m, diameter: 1000 mm, strickler: 75}]
flows: {classes: [{flow: 2.0 m3/s, days: 365}]}
design: {flow: 2.0 m3/s}
machine: {prefer: cost, suction_head: 3.5 m, generator: {efficiency: 95 %}}

#= machine.type           francis
#= machine.regulated      false
#= machine.speed_rpm      600
#= machine.drive          direct
#= design.net_head_m      18.53 ±0.1%
#= energy.annual_kwh      2725000 ±3%
