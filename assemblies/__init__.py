"""Which parts a machine has, where they are and how they move."""
