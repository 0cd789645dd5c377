"""Property tests are seeded, so that a failure repeats."""

from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Hypothesis mixes in the constants of imported modules, which depend on what a worker has run before.
providers.is_local_module_file = lambda path: False
