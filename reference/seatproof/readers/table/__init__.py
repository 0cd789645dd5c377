"""Stage 4: the numbers, the rows that are no party, the spellings, and the official result."""
