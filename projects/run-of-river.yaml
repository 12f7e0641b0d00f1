# A remote run-of-river plant whose output is capped by its line: specgen finds the flow and the pipe.
# Head, flows and efficiencies are those of PACER's case 5.3. The parties and all else are invented.

project:
  name: Example Creek run-of-river plant
  reference: EC-200
  revision: B
  date: 2027-03-01
  location: Example Creek, 12 km above Sample Village
  description: >-
    The plant takes water from a mountain stream through a side intake and a sand trap. The stream
    runs high for about three months as the snow melts, and low for the rest of the year, with
    short floods after storms. The site is far from any workshop, so the Owner wants a single,
    simple unit that its own mechanics can maintain.
  notes: A Francis turbine would stand still for 200 days a year.
  owner:
    name: Sample Valley Electric Cooperative
    address: Market Square, Sample Village
    email: office@valley-coop.example.org
  engineer:
    name: Example Rural Energy Engineers
    address: 8 Station Road, Exampleville
    email: tenders@rural-energy.example.org

site:
  water_temperature: 8 °C
  headwater: 1055 m
  tailwater: 1000 m
  flood_level: 1002 m
  water_quality: Soft stream water, pH 6.8 to 7.5, screened to 10 mm. It carries needles and twigs, and slush in winter.
  sediment: >-
    Up to 2 g/l for some ten days a year, and under 0.1 g/l otherwise. The sand trap holds back
    grains above 0.3 mm; about 40 % of the rest is quartz.
  access: >-
    The last 12 km are a dirt road for lorries of 10 t, closed from December to March. The
    powerhouse door is 2.4 m wide and 2.6 m high.
  lifting_capacity: 2 t

waterway:
  - kind: pipe
    name: Penstock
    length: 200 m
    diameter: auto
    material: steel
    thickness: 6 mm
    strickler: 75
    start_level: 1052.5 m

flows:                                    # what is left for the plant, after the residual flow
  classes:
    - {flow: 1.0 m3/s, days: 100}
    - {flow: 250 l/s, days: 60}
    - {flow: 100 l/s, days: 200}

design:
  power: 200 kW                           # all that the line can carry
  max_head_loss: 10 %

machine:
  type: crossflow
  speed: 750 rpm                          # slower than it could be: a sturdier runner, and less wear
  suction_head: 3 m
  efficiency:
    - {flow: 15 %, value: 69 %}
    - {flow: 45 %, value: 78 %}
    - {flow: 100 %, value: 80 %}
  generator:
    voltage: 400 V
    efficiency:
      - {flow: 15 %, value: 84.5 %}
      - {flow: 45 %, value: 90 %}
      - {flow: 100 %, value: 90 %}

operation:
  grid: >-
    The Owner's transformer beside the powerhouse feeds its 11 kV line, which can carry 200 kW and
    fails about twice a month. The short-circuit current at 400 V is 8 kA.

tender:
  currency: USD
  budget: 420000                          # private, like the energy price
  energy_price: 0.09
  discount_rate: 7 %
  guarantee_head: site                    # the head rises by 5 m at low flow, and so do the test's runs
  budget_deadline: 2027-03-26
  site_visit: 2027-05-18
  deadline: 2027-06-25
  delivery: 11 months
  commissioning: 10 weeks
  response: 10 days
  equipment:
    valve: {type: butterfly, closure: counterweight}
    connecting_pipe: {length: 3 m}
    erection: supervision                 # the Owner's mechanics erect the unit, and so get to know it
    min_room_temperature: -5 °C
    spares_for: 10 years
    training: 5 days
    options: [Spare runner]
