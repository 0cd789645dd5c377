"""Stage 1: a source's bytes, and their text."""
