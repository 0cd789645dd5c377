"""Reading a law that is described in TOML: its fields, the order of its stages, and its file."""
