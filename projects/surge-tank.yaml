# A storage plant with a headrace tunnel and a throttled surge tank, which must be able to run its
# valley alone. The site and the parties are invented.

project:
  name: Example Gorge power plant
  reference: EG-2027-T1
  revision: A
  date: 2027-03-01
  location: Example Gorge, below the reservoir of Sample Lake
  description: >-
    A lined tunnel leads from the reservoir to a surge shaft, and a steel penstock from there to two
    Francis units. The plant supplies a valley that has no other connection, so its units hold the
    frequency.
  owner:
    name: Example Gorge Electricity Ltd
    address: 1 Dam Road, Sampleton
    email: info@gorge-electricity.example.org
  engineer:
    name: Sample Hydro Consultants
    address: 20 Mill Street, Sampleton
    contact: Tender office
    email: tenders@sample-hydro.example.org

site:
  water_temperature: 14 °C
  headwater: {min: 594 m, normal: 598 m, max: 600 m}
  tailwater: {min: 499.5 m, normal: 500.0 m, max: 500.8 m}
  flood_level: 502.0 m
  water_quality: Reservoir water, pH 7 to 8, without sand; leaves in autumn.
  access: A paved road takes lorries of 40 t to the powerhouse door, which is 5.0 m wide and 5.5 m high.
  lifting_capacity: 32 t

waterway:
  - {kind: trash-rack, width: 3 m, height: 4 m, bar_thickness: 10 mm, bar_spacing: 40 mm, angle: 75 deg}
  - {kind: inlet, type: bellmouth}
  - kind: tunnel
    name: Headrace tunnel
    length: 2400 m
    diameter: 2.2 m
    material: concrete
    strickler: 80
    start_level: 587 m
    end_level: 576 m
  - kind: surge-tank
    diameter: 6 m
    floor_level: 580 m
    top_level: 612 m
    orifice: {diameter: 1.1 m, discharge_coefficient: 0.7}
  - kind: pipe
    name: Penstock
    length: 190 m
    diameter: 1.8 m
    material: steel
    thickness: 12 mm
    corrosion_allowance: 1 mm
    roughness: 0.1 mm
    end_level: 499.5 m
  - {kind: bend, radius: 6 m, angle: 25 deg}
  - {kind: branch, type: cylindrical-oblique, diameter: 1.2 m}
  - kind: pipe
    name: Branch pipe
    length: 12 m
    diameter: 1.2 m
    material: steel
    thickness: 10 mm
    roughness: 0.1 mm
  - {kind: valve, type: butterfly, coefficient: 0.25}

tailrace:
  - {kind: canal, name: Tailrace canal, length: 80 m, width: 4 m, depth: 1.6 m}

flows:
  description: The flows are those that the valley's demand draws from the reservoir.
  classes:
    - {flow: 9.0 m3/s, days: 60}
    - {flow: 7.0 m3/s, days: 120}
    - {flow: 4.5 m3/s, days: 125}
    - {flow: 3.0 m3/s, days: 60}

design:
  flow: 9 m3/s

machine:
  type: francis
  count: 2
  axis_level: 499.5 m
  generator: {type: synchronous, voltage: 6.3 kV}

operation:
  mode: island
  droop: 4 %
  availability: 98 %
  grid: >-
    The Owner's transformers feed its own 20 kV network, with a peak load of 6.5 MW and no other
    generator. The largest motor has 400 kW.

transients:
  allowed_rise: 25 %
  allowed_overspeed: 45 %

tender:
  currency: EUR
  budget: 6200000                         # private, like the energy price
  energy_price: 0.09
  years: 30
  guarantee_head: site
  damages: {cap: 15 %}
  rejection: {efficiency: 1.25}
  budget_deadline: 2027-04-02
  site_visit: 2027-06-01
  deadline: 2027-07-16
  delivery: 20 months
  commissioning: 16 weeks
  equipment:
    valve: {type: butterfly, actuator: oil, closure: counterweight}
    connecting_pipe: {length: 3 m}
    options: [Spare runner]
