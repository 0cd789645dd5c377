"""The paper's model: candidates of two types, and the mechanisms that elect them in equal numbers."""
