"""The authorities' own formats."""
