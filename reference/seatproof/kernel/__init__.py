"""Checks a witness in linear time. It decides nothing by searching, and imports nothing else of seatproof.

Every number is an integer, and every function is pure, in a part of Python that can be translated to Coq.
"""
