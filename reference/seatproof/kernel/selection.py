"""Selection with ties: the highest so many of some scores."""


def is_cut(scores: list[int], places: int, cut: int) -> bool:
    """The places are enough for all scores above the cut, and none is left for a score below it."""
    return sum(surely_chosen(scores, cut)) <= places <= sum(possibly_chosen(scores, cut))


def surely_chosen(scores: list[int], cut: int) -> list[int]:
    return [1 if score > cut else 0 for score in scores]


def possibly_chosen(scores: list[int], cut: int) -> list[int]:
    return [1 if score >= cut else 0 for score in scores]


def is_between(fewest: list[int], seats: list[int], most: list[int]) -> bool:
    return len(seats) == len(fewest) and all(low <= n <= high for low, n, high in zip(fewest, seats, most))


def tightened(fewest: list[int], most: list[int], total: int) -> tuple[list[int], list[int]]:
    """The same bounds, unless the total leaves no room between them. Then there is one outcome."""
    if sum(fewest) == total:
        return fewest, fewest
    return (most, most) if sum(most) == total else (fewest, most)


def is_descending(scores: list[int]) -> bool:
    return all(higher > lower for higher, lower in zip(scores, scores[1:]))
