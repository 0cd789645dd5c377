"""Seeded problems from Hypothesis, outside a test."""

from __future__ import annotations

from tempfile import TemporaryDirectory

import hypothesis
from hypothesis.configuration import set_hypothesis_home_dir

from seatproof.election.contest import Contest


def generated(
    strategy: hypothesis.strategies.SearchStrategy[Contest], examples: int, seed: int
) -> list[Contest]:
    found: list[Contest] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=examples or 1,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def collect(contest: Contest) -> None:
        found.append(contest)

    # Hypothesis would otherwise leave a folder in the user's own.
    with TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        try:
            collect()
        finally:
            set_hypothesis_home_dir(None)
    return found[:examples]
