"""Stage 3: which cells are names, votes and seats."""
