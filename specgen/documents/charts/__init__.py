"""A module per chart."""
