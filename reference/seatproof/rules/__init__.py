"""One module for each named rule: a contest goes in, and outcomes and steps come out."""
