"""How much a test tries: a sample under `make test`, and everything under `make prove`."""

import os

import pytest

IS_THOROUGH = "SEATPROOF_THOROUGH" in os.environ
STRIDE = 1 if IS_THOROUGH else 3


def examples(thorough):
    return -(-thorough // STRIDE)


def quick_and_large(quick, large):
    """Two values of a test's parameter: one for `make test`, and one for `make prove`."""
    return [quick, pytest.param(large, marks=pytest.mark.large)]
