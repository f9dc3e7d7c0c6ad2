"""Sizes the roll former.

X runs along the shafts, from the middle of the strip towards the drive side; Y is the way the
strip travels, from the first station; Z is up, from the floor.
"""
