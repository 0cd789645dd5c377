"""Certificates, and the checkers that a stranger runs on them."""
