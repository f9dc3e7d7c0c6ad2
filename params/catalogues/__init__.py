"""Standard parts and materials as CSV; each file opens with its units and origin."""
