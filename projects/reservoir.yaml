# A turbine on the outlet of an irrigation dam. The level falls through the summer, while the release is highest.
# The site, the parties and all figures are invented.

project:
  name: Example Dam outlet
  reference: ED-1400
  revision: A
  date: 2027-03-01
  location: Example Dam, 6 km above Sample Town
  description: >-
    The dam stores the winter's rain for irrigation. Its outlet now throttles the release in a valve, and
    the turbine is to take that valve's place. The irrigators order the release each day, and get it
    whether the turbine runs or not.
  owner:
    name: Sample Plain Irrigation District
    address: 2 Canal Street, Sample Town
    email: office@irrigation.example.org
  engineer:
    name: Example Hydro Consultants
    address: 8 Station Road, Exampleville
    email: tenders@hydro-consultants.example.org

site:
  headwater: {min: 419 m, normal: 428 m, max: 433 m}
  tailwater: {min: 399.8 m, normal: 400 m, max: 400.4 m}
  flood_level: 402 m
  flood_headwater: 434.5 m
  water_temperature: 22 °C
  water_quality: Reservoir water, pH 7.5 to 8.3, low in oxygen in late summer. The intake has a rack of 40 mm.
  sediment: Under 0.05 g/l of clay. The reservoir holds back all sand.
  access: A paved road for lorries of 40 t leads to the foot of the dam. The roof has a hatch of 4 m by 4 m.
  lifting_capacity: 16 t

waterway:
  - kind: pipe
    name: Outlet pipe
    length: 85 m
    diameter: 1600 mm
    material: steel
    thickness: 12 mm
    start_level: 410 m

flows:
  description: The flows and levels are the monthly means of twenty years of operation.
  monthly: {nov-mar: 2.5 m3/s, apr: 4 m3/s, may: 5 m3/s, jun-aug: 6 m3/s, sep: 5 m3/s, oct: 3 m3/s}
  headwater: [427 m, 429.5 m, 431.5 m, 432.5 m, 432 m, 430 m, 426.5 m, 423 m, 420.5 m, 420 m, 421.5 m, 424 m]
  release: 6 m3/s                         # a bypass makes up what the turbine leaves of it

design:
  flow: 6 m3/s

machine:
  type: kaplan

operation:
  availability: 97 %
  transformer_loss: 1 %
  grid: The Owner's transformer beside the powerhouse feeds the 20 kV line of the regional grid.

tender:
  currency: EUR
  budget: 1900000                         # private, like the energy price
  energy_price: 0.08
  budget_deadline: 2027-03-26
  site_visit: 2027-05-18
  deadline: 2027-06-25
  delivery: 14 months
  commissioning: 12 weeks
