"""Print each measured ratio beside its target. The exit status is 1 if one is missed."""

import platform
import sys

from tools.benchmarks import jobs, rivals, scaling


def main():
    print(
        f"Python {platform.python_version()} on {platform.machine()}\n\n| work | times | ratio | "
        "target | |\n|---|---|---|---|---|"
    )
    missed = False
    measures = [rivals.divisor_methods, rivals.matrices, scaling.parity_rules, scaling.start_up]
    measures += [
        jobs.taiwan,
        jobs.many_districts,
        jobs.polling_stations,
        jobs.disputes,
        jobs.goals,
        jobs.stations,
        jobs.large_elections,
        jobs.described,
        jobs.kit,
        jobs.kit_like,
    ]
    for measure in (measure for measure in measures if measure.__name__ in sys.argv[1:] or not sys.argv[1:]):
        for work, times, ratio, sense, target in measure():
            met = ratio >= target if sense == "at least" else ratio <= target
            print(
                (
                    f"| {work} | {times} | {ratio:.{0 if ratio >= 20 else 2}f} | {sense} {target} | "
                    f"{'met' if met else 'MISSED'} |"
                ),
                flush=True,
            )
            missed |= not met
    return int(missed)


sys.exit(main())
