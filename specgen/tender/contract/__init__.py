"""What the parties have agreed, as data: the contract, its record, its letters and its dates."""
