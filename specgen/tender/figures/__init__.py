"""The figures that a bid gives: one table for the form, the checks, the contract and the test."""
