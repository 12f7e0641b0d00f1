# A type that does not suit this head.
bidder: Specimen Screw Works
turbine: screw
price: 700000
