"""Cutting files and shop drawings, for any part."""
