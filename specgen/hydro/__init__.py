"""The engineering: pure functions on numbers and arrays, a module per subject.

Units are SI, except speeds in rpm, powers in kW, energies in kWh and pressures in bar.
"""
