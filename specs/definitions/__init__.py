"""Every rule by brute force: try each result, and keep those that meet the definition.

Nothing here imports seatproof. Slow and plain is the point.
"""
