"""The operations that a law counts with, the steps that they record, and the replay of lots."""
