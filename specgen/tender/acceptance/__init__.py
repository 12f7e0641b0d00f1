"""The acceptance test: from a table of readings to a verdict."""
