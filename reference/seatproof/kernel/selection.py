"""Selection with ties: the highest so many of some scores."""


def cut_ranges(scores: list[int], cut: int) -> tuple[list[int], list[int]]:
    """Who is above the cut, and who is not below it."""
    return [1 if score > cut else 0 for score in scores], [1 if score >= cut else 0 for score in scores]


def can_fill(fewest: list[int], most: list[int], total: int) -> bool:
    return sum(fewest) <= total <= sum(most)


def tightened(fewest: list[int], most: list[int], total: int) -> tuple[list[int], list[int]]:
    """The same bounds, unless the total leaves no room between them. Then there is one outcome."""
    if sum(fewest) == total:
        return fewest, fewest
    return (most, most) if sum(most) == total else (fewest, most)
