"""Assembles the roll former."""
