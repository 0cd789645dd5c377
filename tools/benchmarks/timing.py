import gc
from operator import itemgetter
from time import perf_counter


def best(work, *arguments, runs=7):
    """The least time of several runs, and the answer."""
    times = []
    for _ in range(runs):
        gc.collect()
        start = perf_counter()
        answer = work(*arguments)
        times.append(perf_counter() - start)
    return min(times), answer


def side_by_side(ours, theirs, runs):
    """`best` of each. They take turns, so that a slow spell of the machine falls on both."""
    turns = [(best(ours, runs=1), best(theirs, runs=1)) for _ in range(runs)]
    return [min(side, key=itemgetter(0)) for side in zip(*turns)]


def against(ours, theirs):
    return f"{1000 * ours:.{4 if ours < 10 else 5}g} ms against {1000 * theirs:.5g} ms"
