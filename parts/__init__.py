"""Part descriptions by family. Only `solids` loads the CAD kernel."""
