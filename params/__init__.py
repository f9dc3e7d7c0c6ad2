"""Parameter schemas, units, users' files, reference designs and catalogues."""
