"""A law that is described in stages, as data. docs/described-laws.md has the vocabulary."""
