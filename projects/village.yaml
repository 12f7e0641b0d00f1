# A village set: an isolated grid held by a load controller, with a penstock of PE in two classes.
# The site and the parties are invented.

project:
  name: Example Valley village supply
  reference: EV-01
  revision: A
  date: 2027-02-01
  location: Upper Example Valley
  description: >-
    A side intake and a forebay feed a buried pipe of PE. The plant supplies 180 households, a school
    and a grain mill, which no other grid reaches. Two operators from the village will run it.
  owner:
    name: Example Valley Electricity Cooperative
    address: Cooperative House, Upper Example Valley
    email: cooperative@example.org

site:
  headwater: 1722 m
  tailwater: 1650 m
  water_quality: Stream water, settled in the forebay, with leaves in autumn.
  access: A dirt road for pick-ups ends 400 m from the powerhouse. From there all parts are carried.

waterway:
  - {kind: trash-rack, area: 0.5 m2, bar_thickness: 5 mm, bar_spacing: 10 mm, blocked: 30 %}
  - {kind: inlet, type: rounded}
  - {kind: pipe, name: Upper pipe, length: 90 m, material: pe, diameter: auto, start_level: 1720.8 m, end_level: 1690 m}
  - {kind: pipe, name: Lower pipe, length: 90 m, material: pe, diameter: auto}

design:
  power: 45 kW                            # the evening peak, with room to grow

machine:
  type: pelton
  generator: {voltage: 400 V}

operation:
  mode: island                            # up to 100 kW, this gives a load controller and hand-set jets
  grid: A four-wire overhead line of 400 V and 1.5 km, with single-phase consumers and one motor of 7.5 kW.

tender:
  currency: USD
  budget_deadline: 2027-02-26
  deadline: 2027-04-30
  delivery: 6 months
  equipment:
    valve: {type: butterfly, coating: Epoxy}
    connecting_pipe: {length: 2 m, diameter: DN 200, thickness: 5 mm}
    erection: supervision
    training: 5 days
