"""The reference designs, as ordinary parameter files."""
