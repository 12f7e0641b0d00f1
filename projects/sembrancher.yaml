# New units for a plant like Sembrancher. The head, the flow and the waterway are those of du Bois'
# loss table (1936); its 1.2 m bore and 4.6 m of branch pipe are inferred from his losses.
# The levels, the walls, the flows, the prices and the parties are invented.

project:
  name: Sembrancher
  reference: SEM-2027-T1
  revision: A
  date: 2027-02-08
  location: Example Valley, on the left bank of the river
  description: >-
    A run-of-river plant with a forebay, one steel penstock and a manifold in the powerhouse.
    Two vertical Pelton units, each with two jets, replace the present ones; the penstock stays.
    The river has water to spare for six months of summer and little in winter.
  notes: The summer's surplus makes up for a loss of nearly 7 % at full load, so the penstock is kept.
  owner:
    name: Example Valley Power Ltd
    address: 8 Station Road, Sampleton
    email: info@valley-power.example.org
  engineer:
    name: Sample Hydro Consultants
    address: 20 Mill Street, Sampleton
    contact: Tender office
    email: tenders@sample-hydro.example.org

site:
  water_temperature: 10 °C
  headwater: 887.7 m
  tailwater: 720.0 m
  flood_level: 721.0 m
  water_quality: River water from a glaciated basin, pH 7 to 8, close to 0 °C in winter.
  sediment: >-
    About 0.5 g/l from June to August. The sand trap holds back grains above 0.3 mm; much of the rest
    is quartz.
  access: A paved road takes lorries of 40 t to the powerhouse door, which is 4.5 m wide and 5.0 m high.
  lifting_capacity: 40 t

waterway:
  - {kind: loss, name: Intake flap valve, head_loss: 1.49 m, at_flow: 6 m3/s}
  - kind: pipe
    name: Penstock
    length: 456 m
    diameter: 1.2 m
    material: steel
    thickness: 14 mm
    corrosion_allowance: 1 mm
    start_level: 882 m
    end_level: 722.5 m
    steel_price: 7                        # per kg, laid; private
    strickler:                            # du Bois measured 70 at 1 m/s, and about 90 at 4 m/s
      - {velocity: 1 m/s, value: 70}
      - {velocity: 2.5 m/s, value: 82}
      - {velocity: 4 m/s, value: 90}
      - {velocity: 6 m/s, value: 90}
  - {kind: bend, radius: 3 m, angle: 90 deg, method: saint-venant}
  - {kind: valve, type: gate}
  - {kind: branch, type: conical-square, diameter: 0.7 m, ways_per_unit: 2}
  - kind: pipe
    name: Branch pipe
    length: 4.6 m
    diameter: 0.7 m
    material: steel
    thickness: 10 mm
    strickler: 90
  - {kind: valve, type: gate}

flows:
  description: The flows are those left for the plant at the intake.
  classes:
    - {flow: 6.0 m3/s, days: 180}
    - {flow: 4.0 m3/s, days: 35}
    - {flow: 2.8 m3/s, days: 70}
    - {flow: 2.0 m3/s, days: 80}

design:
  flow: 6 m3/s

machine:
  type: pelton
  count: 2
  jets: 2
  shaft: vertical
  axis_level: 722.5 m
  generator: {type: synchronous, voltage: 6.3 kV}

transients:
  allowed_rise: 15 %                      # the penstock is old
  allowed_overspeed: 35 %

operation:
  availability: 97 %
  transformer_loss: 1 %
  grid: >-
    The Owner's transformers feed the 65 kV network of Example Grid Ltd, whose rules for generators
    apply. The short-circuit current at 6.3 kV is 16 kA.

tender:
  currency: CHF
  damages: {cap: 20 %}
  budget: 7500000                         # private, like the energy price
  energy_price: 0.07
  years: 30
  guarantee_head: site
  budget_deadline: 2027-03-12
  site_visit: 2027-05-11
  deadline: 2027-06-25
  delivery: 20 months
  commissioning: 16 weeks
  equipment:
    valve: {type: spherical, actuator: oil, closure: counterweight}
    connecting_pipe: {length: 4 m}
    materials: {runner: Forged stainless steel X3CrNiMo13-4}
    noise_limit: 95 dB(A)
    options: [Spare runner, Hard coating of runners and needles]
