"""Seeded problems from Hypothesis, outside a test."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis.configuration import set_hypothesis_home_dir

from seatproof.election.contest import Contest


class _Found(Exception):
    pass


@contextmanager
def _no_cache() -> Iterator[None]:
    """Hypothesis would otherwise leave a folder in the user's own."""
    with TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            set_hypothesis_home_dir(None)


@dataclass(frozen=True)
class Generator:
    strategy: hypothesis.strategies.SearchStrategy[Contest]
    examples: int
    seed: int

    def search(self, wanted: Callable[[Contest], object]) -> None:
        """Offer the seeded problems in turn. From the first that is wanted, Hypothesis shrinks."""

        @hypothesis.seed(self.seed)
        @hypothesis.settings(
            hypothesis.settings.get_profile("default"),
            max_examples=self.examples,
            database=None,
            deadline=None,
            derandomize=False,
            phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
            suppress_health_check=list(hypothesis.HealthCheck),
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(self.strategy)
        def offer(contest: Contest) -> None:
            if wanted(contest):
                raise _Found

        # When time runs out, a problem may be offered again with another answer, which Hypothesis calls
        # flaky.
        with _no_cache(), suppress(_Found, hypothesis.errors.Flaky):
            offer()
