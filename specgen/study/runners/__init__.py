"""A module per family of machine: each takes a duty and returns a sized runner."""
