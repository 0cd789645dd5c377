"""The data: entries, contests, the table that a law sees, and their validation."""
