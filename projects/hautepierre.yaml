# Drinking water between two reservoirs: a catalogue pump run as a turbine, with a catalogue ranked beside it.
# The pump and its conversion factors are those that Chapallaz (2007) gives for Hautepierre. The pipe is chosen
# to leave his net head; the levels, the volumes, the parties and all else are invented.

project:
  name: Hautepierre reservoir
  reference: HP-2027-06
  revision: A
  date: 2027-02-01
  location: Valve chamber of the lower reservoir
  description: >-
    A gravity main fills the lower reservoir, where a valve throttles the surplus head today. A standard
    pump, run as a turbine, is to recover that energy. The unit starts and stops with the level in the
    reservoir, and always runs at full flow.
  owner:
    name: Example Water Board
    address: 3 Spring Road, Sampleton
    email: works@water-board.example.org
  engineer:
    name: Sample Hydro Consultants
    address: 20 Mill Street, Sampleton
    contact: Tender office
    email: tenders@sample-hydro.example.org

site:
  headwater: {min: 621 m, normal: 622 m, max: 622.5 m}
  tailwater: {min: 559 m, normal: 560 m, max: 560.5 m}
  water: drinking
  water_temperature: 12 °C
  water_quality: Chlorinated spring water, pH 7.4, hard, and free of solids.
  access: A paved road takes lorries of 18 t to the chamber, whose door is 1.6 m wide and 2.1 m high.
  lifting_capacity: 1 t

waterway:
  - kind: pipe
    name: Supply main
    length: 1500 m
    diameter: DN 250
    material: ductile-iron
    thickness: 6.8 mm
    strickler: 90

flows:
  daily_volumes:
    - {volume: 4200 m3, days: 150}
    - {volume: 3300 m3, days: 215}

# No design flow: the pump's curve meets the site's.
machine:
  type: pump-as-turbine
  speed: 1510 rpm
  axis_level: 561.5 m
  shaft: horizontal
  generator: {type: asynchronous, voltage: 400 V}
  pump:
    name: EP 80-315
    head: 31 m
    flow: 37 l/s
    speed: 1450 rpm
    efficiency: 76.5 %
    max_speed: 3000 rpm
    head_factor: 1.56                                 # read off his charts; without them, a correlation
    flow_factor: 1.43
    catalogue: pump-catalogue.csv

operation:
  grid: The unit feeds the reservoir's 400 V board. The connection rules of Example Grid Ltd apply.

tender:
  currency: CHF
  energy_price: 0.18
  budget_deadline: 2027-03-01
  site_visit: 2027-04-13
  deadline: 2027-05-21
  delivery: 7 months
  commissioning: 4 weeks
  law: Swiss law, and the courts at the Owner's seat
