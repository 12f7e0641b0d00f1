"""Reads a gauge's export, whatever its layout, into daily flows."""
