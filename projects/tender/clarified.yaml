# What the bidders answered, and what the engineer ruled. Nobody edits a bid.
bids:
  - bidder: Sample Hydro Works
    answers:                          # any keys of a bid
      noise: 88 dB(A)
      prices: {spares: 27000}
    accepted_deviations:
      - {requirement: DEL-09, reason: The insurer's guarantee is as good for the Owner.}

  - bidder: Example Turbines Ltd
    accepted_deviations: DEL-11
    adjustments:
      - {amount: 6000, reason: A fitter who comes later loses about three days of production.}

award: Sample Hydro Works
