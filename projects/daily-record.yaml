# A plant of three units on a daily record, with the costs that show the best size for equal units.
# The record is SYNTHETIC (scripts/make_record.py). The site, the parties and the costs are invented.

project:
  name: Sample Gorge hydropower plant
  reference: SG-410
  revision: A
  date: 2027-02-08
  location: Sample River, at the foot of Sample Gorge
  description: >-
    A weir diverts the Sample River through a sand trap into a buried penstock, which follows the
    gorge down to a new powerhouse. The plant has no storage and holds the level at its intake.
    The river peaks with the snowmelt in early summer and is lowest in winter.
  owner:
    name: Sample Gorge Power Ltd
    address: 3 Mill Lane, Exampleville
    email: office@gorge-power.example.org
  engineer:
    name: Example River Engineers
    address: 21 Bridge Street, Exampleville
    email: tenders@river-engineers.example.org

site:
  water_temperature: 14 °C
  headwater: 742 m
  tailwater:                              # against the river's flow
    - {flow: 0.5 m3/s, level: 680.0 m}
    - {flow: 6 m3/s, level: 680.5 m}
    - {flow: 15 m3/s, level: 681.0 m}
    - {flow: 25 m3/s, level: 681.4 m}
  flood_level: 683 m
  water_quality: River water, pH 7.6 to 8.2, screened to 15 mm. It carries leaves in autumn.
  sediment: Under 0.2 g/l while the plant runs. The sand trap holds back grains above 0.25 mm.
  access: A paved road for lorries of 32 t leads to the powerhouse, whose door is 4 m wide and 4.2 m high.
  lifting_capacity: 16 t

waterway:
  - {kind: inlet, type: rounded}
  - kind: pipe
    name: Penstock
    length: 420 m
    diameter: DN 1600
    material: steel
    thickness: 10 mm
    strickler: 90
    start_level: 738 m

flows:
  description: >-
    The flows are those of a synthetic daily record, generated for this example. No gauge measured them.
  record: daily-record.csv                # column, unit and gaps are found in the file
  catchment: {gauge: 132 km2, intake: 118 km2}
  residual: {oct-mar: 450 l/s, apr-sep: 700 l/s}

design:
  exceedance: 20 %                        # the flow that is available on 73 days a year

machine:
  type: francis
  count: 3
  axis_level: 682 m
  shaft: horizontal
  generator: {type: synchronous, voltage: 690 V}

operation:
  flood_shutdown: 22 m3/s                 # above it the intake takes in gravel
  availability: 97 %
  transformer_loss: 1 %
  auxiliary_power: 8 kW
  grid: >-
    The Owner's transformer beside the powerhouse feeds the 20 kV network of Example Grid Ltd, whose
    rules for generators on medium voltage apply. The short-circuit current at 690 V is 36 kA.

sizing:                                   # private, like the budget and the energy price
  types: [francis, crossflow]
  costs:
    fixed: 4200000                        # weir, intake, penstock and line
    per_flow: 260000                      # sand trap and powerhouse, for each m3/s
    by_type:
      - {type: francis, per_unit: 330000, per_kw: 520}
      - {type: crossflow, per_unit: 260000, per_kw: 500}
    operation: 1.5 %

tender:
  currency: EUR
  budget: 2200000
  energy_price: 0.085
  guarantee_head: site
  years: 30
  discount_rate: 4 %
  damages: {cap: 20 %}
  rejection: {efficiency: 1.5}
  budget_deadline: 2027-03-05
  site_visit: 2027-04-27
  deadline: 2027-06-04
  delivery: 15 months
  commissioning: 12 weeks
  equipment:
    valve: {type: butterfly, closure: counterweight}
    connecting_pipe: {length: 4 m}
    options: [Spare runner]
