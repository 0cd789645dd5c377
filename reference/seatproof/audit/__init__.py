"""Verdicts, margins, comparisons and certificates."""
