"""STEP, parts lists, tables and the manifest."""
