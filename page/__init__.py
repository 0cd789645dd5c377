"""The page: seatproof in one HTML file. docs/page.md says how its parts fit."""
