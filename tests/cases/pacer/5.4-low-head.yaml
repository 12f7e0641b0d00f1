# PACER 5.4 from its statement alone. The book answers with a Kaplan in a siphon, 1 m above the dam.
project: {name: Low head on a lake outlet}
site:
  water_temperature: 24 °C
  headwater: 503 m
  tailwater:
    - {flow: 0.5 m3/s, level: 500.0 m}
    - {flow: 1.5 m3/s, level: 500.2 m}
    - {flow: 2.0 m3/s, level: 500.5 m}
flows: {classes: [{flow: 2.0 m3/s, days: 150}, {flow: 1.5 m3/s, days: 100}, {flow: 0.5 m3/s, days: 50}]}
design: {flow: 2.0 m3/s}
machine: {prefer: civil-works}

#= machine.type                      kaplan
#= machine.intake                    siphon
#= cavitation.axis_level_m           504 ±0.01
#= machine.speed_rpm                 300..430      | 428 or less
#= machine.drive                     in belt gearbox
#= cavitation.crown_pressure_head_m  4..5.3        | 9.7 m of air, less 4 m to the axis, its radius and v²/2g
#= energy.annual_kwh                 222000 ±5%
