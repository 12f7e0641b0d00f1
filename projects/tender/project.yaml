# A tender from budget offers to acceptance: docs/guide.md walks through it.
# The site, the parties, the offers, the bids and the readings are all invented.

project:
  name: Example Gorge power plant
  reference: EG-2027-04
  revision: B
  date: 2027-04-19
  change: A lower tailwater, a spare runner as an option, and two more weeks for the bids
  location: Example Gorge, Sampleton
  description: >-
    A run-of-river plant replaces a disused mill. A weir with a sand trap feeds a buried penstock,
    which ends in a new powerhouse beside the river.
  owner:
    name: Example Gorge Power Ltd
    address: 4 Mill Lane, Sampleton
  engineer:
    name: Sample Hydro Consultants
    address: 20 Mill Street, Sampleton
    email: tenders@sample-hydro.example.org

site:
  headwater: 652 m
  tailwater: {min: 609.6 m, normal: 610 m, max: 610.8 m}
  water_temperature: 16 °C
  water_quality: River water, screened to 15 mm and desanded to 0.3 mm.
  access: A paved road takes lorries of 26 t to the powerhouse door, which is 3 m wide and 3.5 m high.
  lifting_capacity: 8 t

waterway:
  - {kind: pipe, name: Penstock, length: 260 m, diameter: 1100 mm, material: steel, thickness: 8 mm, strickler: 90}

flows:
  classes:
    - {flow: 2.6 m3/s, days: 130}
    - {flow: 1.6 m3/s, days: 80}
    - {flow: 1.2 m3/s, days: 70}
    - {flow: 0.9 m3/s, days: 50}
    - {flow: 0.5 m3/s, days: 35}

design:
  flow: 2.0 m3/s

machine:
  type: francis
  axis_level: 611.6 m
  generator: {voltage: 690 V}

operation:
  grid: The unit feeds the 16 kV grid of Example Grid Ltd through the Owner's transformer.

transients:
  allowed_rise: 25 %

tender:
  currency: CHF
  budget: 1100000                     # private, like the next three
  energy_price: 0.10
  years: 25
  discount_rate: 4 %
  guarantee_head: site                # each point at the head that the site gives at its flow
  max_runaway_speed: 1600 rpm
  mandatory: [GUA-12, GUA-13, GUA-14, GUA-15]
  damages: {cap: 20 %}                # so that overstating does not pay
  budget_deadline: 2027-03-26
  deadline: 2027-05-28
  delivery: 12 months
  clarifications:
    - question: May the unit have a vertical shaft?
      answer: No. The powerhouse has no room for it.
  acceptance:
    class: C
    method: acoustic
    uncertainty: {flow: 1 %, head: 0.3 %, power: 0.5 %}
    inlet: {level: 612.1 m, diameter: 800 mm}
    outlet: {area: 2.4 m2}
  equipment:
    connecting_pipe: {length: 3 m}
    options: [Spare runner]
