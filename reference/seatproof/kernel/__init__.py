"""Checks a witness in linear time. It decides nothing by searching, and imports nothing else of seatproof.

Every number is an integer, and every function is pure, in the part of Python that
proofs_as_tests/translator.py turns into Coq. specs/coq/KernelStatements.v says what is proved of it.
"""
