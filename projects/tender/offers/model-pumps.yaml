# A letter with a type, a number and a price. The rest is estimated.
bidder: Model Pumps Ltd
turbine: pump-as-turbine
count: 3
price: 540000
exclusions: [Inlet valves]
