"""Checks a witness or a proof. It decides nothing by searching, and imports nothing else of seatproof.

Every number is an integer, and every function is pure, in the part of Python that
proofs_as_tests/translator.py turns into Coq. specs/coq/KernelStatements.v and DisputeStatements.v say what
is proved of it.
"""
