"""Reads the long profile of a pipe from a surveyor's table."""
