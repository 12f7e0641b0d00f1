# What the bidders answered, and what the engineer ruled. Nobody edits a bid.
bids:
  - bidder: Sample Hydro Works
    received: 2027-05-27 11:20
    questions:
      - asked: 2027-06-02
        question: What do the spare parts cost, and which noise level do you guarantee?
        answered: 2027-06-08
        answer: The spare parts cost CHF 27 000. We guarantee 88 dB(A).
    answers:                          # any keys of a bid
      noise: 88 dB(A)
      prices: {spares: 27000}
    accepted_deviations:
      - {requirement: DEL-09, reason: The insurer's guarantee is as good for the Owner.}
    admitted: yes                     # the checklist is ticked
    agreed: {warranty: 36 months}     # keys of tender that the parties changed

  - bidder: Example Turbines Ltd
    received: 2027-05-28 09:05
    accepted_deviations: DEL-11
    adjustments:
      - {amount: 6000, reason: A fitter who comes later loses about three days of production.}

award: Sample Hydro Works
notice_date: 2027-06-15               # of the letters to the bidders
award_date: 2027-07-01                # of the order

# This is added a year later, when the unit has passed its trial run.
taking_over:
  date: 2028-09-15
  delivered: 2028-07-10
  extension: 2 weeks                  # The Owner's grid connection was late.
  defects:
    - {defect: The paint of the spiral case is scratched., due: 2028-10-31}
