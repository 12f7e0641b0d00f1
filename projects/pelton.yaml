# An alpine Pelton plant with a duration curve, a residual flow and glacial silt.
# The site and the parties are invented.

project:
  name: Example Alp power plant
  reference: EA-1000-T1
  revision: A
  date: 2027-01-25
  location: Example Alp, above Upper Sampleton
  description: >-
    A bottom intake and a sand trap take water from a glacier stream. A buried penstock leads it
    to a new powerhouse on the valley floor, from which it returns to the stream. The plant has no
    storage. Most of the water comes from May to September, and in winter one jet runs at part load.
  notes: The licence allows 450 l/s, but the last 50 l/s would not pay for a larger penstock.
  owner:
    name: Example Alp Energy Ltd
    address: 3 Church Lane, Upper Sampleton
    email: info@alp-energy.example.org
  engineer:
    name: Sample Hydro Consultants
    address: 20 Mill Street, Sampleton
    contact: Tender office
    email: tenders@sample-hydro.example.org

site:
  water_temperature: 10 °C
  headwater: 1562 m
  tailwater: {min: 1245.0 m, normal: 1245.2 m, max: 1245.5 m}
  flood_level: 1246.0 m
  water_quality: Glacier water, pH 7 to 8, screened to 5 mm, close to 0 °C in winter.
  sediment: >-
    About 0.3 g/l from June to August, with peaks of 3 g/l; the plant stops above that. The sand
    trap holds back grains above 0.2 mm. Half of the rest is quartz and feldspar.
  access: >-
    A paved road, open all year, takes lorries of 28 t up to the powerhouse door, which is 3.5 m
    wide and 4.0 m high. The crane reaches the loading bay.
  lifting_capacity: 10 t

waterway:
  - {kind: inlet, type: rounded}
  - kind: pipe
    name: Upper penstock
    length: 850 m
    diameter: DN 500
    material: ductile-iron
    thickness: 9 mm
    strickler: 95
    start_level: 1559 m
    end_level: 1440 m
  - kind: pipe
    name: Lower penstock
    length: 600 m
    diameter: DN 500
    material: steel
    thickness: 10 mm
    strickler: 90
  - {kind: bend, name: Bend at the powerhouse, radius: 1.5 m, angle: 45 deg}

flows:
  description: The flows are those of the stream at the intake, from six years of gauging.
  duration_curve:
    - {days: 5, flow: 1600 l/s}
    - {days: 30, flow: 1050 l/s}
    - {days: 60, flow: 760 l/s}
    - {days: 100, flow: 480 l/s}
    - {days: 150, flow: 280 l/s}
    - {days: 200, flow: 175 l/s}
    - {days: 270, flow: 115 l/s}
    - {days: 347, flow: 80 l/s}
    - {days: 365, flow: 65 l/s}
  residual: 50 l/s

design:
  flow: 400 l/s

machine:
  type: pelton
  jets: 2
  speed: 1000 rpm
  axis_level: 1247.5 m
  shaft: horizontal
  arrangement: overhung                   # the runner sits on the generator's shaft
  generator: {type: synchronous, voltage: 690 V}

operation:
  availability: 97 %
  transformer_loss: 1 %
  grid: >-
    The Owner's transformer in the powerhouse feeds the 16 kV network of Example Grid Ltd, whose
    rules for generators on medium voltage apply. The short-circuit current at 690 V is 20 kA.

tender:
  currency: EUR
  damages: {cap: 12 %}
  budget: 1300000                         # private, like the energy price
  energy_price: 0.085
  years: 25
  guarantee_head: site                    # the losses fall with the flow
  budget_deadline: 2027-02-19
  site_visit: 2027-04-20
  deadline: 2027-05-21
  delivery: 14 months
  commissioning: 10 weeks
  equipment:
    valve: {type: spherical, actuator: oil, closure: counterweight}
    connecting_pipe: {length: 5 m}
    materials: {runner: Forged stainless steel X3CrNiMo13-4}
    electrical: {protocol: IEC 60870-5-104}
    noise_limit: 95 dB(A)
    options: [Spare runner, Turbidity meter at the intake]
