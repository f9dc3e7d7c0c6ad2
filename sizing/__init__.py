"""Formulas as pure functions and, per machine, parameters to dimensions."""
