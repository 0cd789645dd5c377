import gc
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


def against(ours, theirs):
    return f"{1000 * ours:.4g} ms against {1000 * theirs:.5g} ms"
