"""Plane contours, frames and wave forms. No CAD kernel."""
