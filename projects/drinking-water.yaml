# Drinking water between two reservoirs: a standard pump, run as a turbine, replaces a control valve.
# Heads, main and daily volumes are those of PACER's case 5.2. The parties and all else are invented.

project:
  name: Turbine at Lower Example Reservoir
  reference: DW-2027-04
  revision: A
  date: 2027-02-01
  location: Valve house of Lower Example Reservoir, Sampleton
  description: >-
    A main of 5 km brings drinking water from the upper reservoir to the lower one, where a control
    valve now destroys its pressure. A turbine is to take the valve's place. The lower reservoir
    holds 2500 m³, so the turbine can run at one flow and stop when the reservoir is full.
  notes: A Pelton turbine would yield more, but the waterworks already maintains standard pumps.
  owner:
    name: Example Waterworks
    address: 5 Spring Road, Sampleton
    email: works@water.example.org
  engineer:
    name: Sample Hydro Consultants
    address: 20 Mill Street, Sampleton
    contact: Tender office
    email: tenders@sample-hydro.example.org

site:
  headwater: 720 m
  tailwater: 620 m
  water: drinking                         # adds the clauses on materials, and the bypass
  water_temperature: 12 °C
  water_quality: Groundwater, hard, pH 7.4, with up to 0.1 mg/l of free chlorine and no solids.
  access: >-
    A gravel road takes vehicles of 7.5 t to the valve house. Its door is 1.4 m wide and 2.1 m high,
    and the floor is level with the road.
  lifting_capacity: 1000 kg

waterway:
  - kind: pipe
    name: Main
    length: 5 km
    diameter: DN 300
    material: cast-iron
    thickness: 13 mm
    rated_pressure: PN 16
    strickler: 90
    start_level: 714 m

flows:
  daily_volumes:
    - {volume: 5000 m3, days: 180}        # summer
    - {volume: 4000 m3, days: 180}        # winter

design:
  net_head: 75 m                          # keeps up the pressure of the houses along the main

machine:
  prefer: simplicity                      # gives a reversed pump, since the water is stored
  suction_head: 1 m
  shaft: horizontal
  efficiency: 80 %
  generator: {type: asynchronous, efficiency: 90 %, voltage: 400 V}

operation:
  grid: >-
    The valve house has a 400 V connection of 100 A to Example Grid Ltd, whose rules for small
    generators apply. The short-circuit current is 6 kA.

tender:
  currency: CHF
  budget: 190000                          # private, like the energy price
  energy_price: 0.16
  budget_deadline: 2027-02-26
  site_visit: 2027-04-13
  deadline: 2027-05-07
  delivery: 8 months
  commissioning: 4 weeks
  equipment:
    valve: {actuator: water, closure: penstock}     # no oil in the valve house
    connecting_pipe: {length: 6 m, material: Stainless steel 1.4404}
    electrical: {enclosure: IP55, protocol: Modbus TCP}
    extras: [Removal of the present control valve, Electromagnetic flowmeter in the connecting pipe]
    exclusions: [the level signal of the lower reservoir]
    noise_limit: 85 dB(A)
