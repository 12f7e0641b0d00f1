"""Takes a study; returns the terms of the tender, and holds bids and site tests against them."""
