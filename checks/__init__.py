"""Interference, support and clearance, for any assembly."""
