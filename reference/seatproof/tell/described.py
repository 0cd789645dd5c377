"""A described law in plain sentences, stage by stage."""

from __future__ import annotations

from collections.abc import Iterator

from seatproof.common.words import cited, figure, joined, listed, method_name, say
from seatproof.laws.described.allotting import method_of
from seatproof.laws.described.parity import circles_of
from seatproof.laws.described.seating import short_lists_under
from seatproof.laws.described.standing import SHARING_STAGES, Fields, stages_of

WHOSE = say("This law is the user's own description. seatproof has not held it to any statute.")
_ROUNDED = {"up": say("rounded up"), "down": say("rounded down"), "nearest": say("rounded to the nearest")}
_BASES = {"district": say("the district's votes"), "table": say("the votes of all districts together")}
_CIRCLES = {
    "party": say("in the same party"),
    "list": say("in the same list"),
    "district": say("in the district"),
}
_SHORT = {
    "vacant": say("A seat for which a list has no candidate stays vacant."),
    "next": say("A seat for which a list has no candidate goes to the next quotient."),
    "no-solution": say("If a list has too few candidates, there is no solution."),
}
_TIES = {
    "lot": say("A tie between lists goes to a lot."),
    "more-votes": say("A tie between lists goes to the one with more votes, and then to a lot."),
    "fewer-votes": say("A tie between lists goes to the one with fewer votes, and then to a lot."),
}


def stages_in_words(description: Fields) -> list[str]:
    return [stage_in_words(stage, description) for stage in description["stage"]]


def stage_in_words(stage: Fields, description: Fields) -> str:
    sentences = list(_SENTENCES[stage["do"]](stage, description))
    for column, values in stage.get("among", {}).items():
        said = say(
            "This is only for those whose “{column}” is {names}.",
            column=column,
            names=listed(values, 50, "or"),
        )
        sentences.append(said)
    return joined([*sentences, joined(["[", cited(stage["article"]), "]"], "") if "article" in stage else ""])


def the_rest_in_words(description: Fields) -> Iterator[str]:
    """What holds in every stage."""
    if stages_of(description, *SHARING_STAGES):
        yield _TIES[description.get("ties", "lot")]
    if stages_of(description, "threshold"):
        if description.get("blank_votes") == "left-out":
            yield say("Blank votes count in no threshold.")
        else:
            yield say("Blank votes count among the votes of a threshold.")
    if "ballot" in description:
        votes, preferences = description["ballot"].get("votes", 1), description["ballot"].get("preferences")
        if preferences:
            yield say(
                "A ballot has one vote for a list, and marks up to {n} of its candidates.", n=preferences
            )
        elif votes == "seats":
            yield say("A ballot has as many votes as there are seats, to be shared out in any way.")
        else:
            yield say("A ballot has up to {n:vote}, to be shared out in any way.", n=votes)


def _route(route: Fields) -> str:
    if "constituencies" in route:
        return say("A list also takes part if its constituencies are {n} or more.", n=route["constituencies"])
    if "place" in route:
        return say("A list also takes part if it is among the first {n} by votes.", n=route["place"])
    base = _BASES[route.get("of", "district")]
    return say("A list also takes part with {share} of {base}.", share=figure(route["share"]), base=base)


def _threshold(stage: Fields, description: Fields) -> Iterator[str]:
    first, *others = [stage["share"]] if isinstance(stage["share"], str) else stage["share"]
    base = _BASES[stage.get("of", "district")]
    yield say("To take part, a list needs at least {share} of {base}.", share=figure(first), base=base)
    for size, share in enumerate(others, 2):
        if size <= len(others):
            yield say("A coalition of {n} parties needs {share}.", n=size, share=figure(share))
        else:
            yield say("A coalition of {n} parties or more needs {share}.", n=size, share=figure(share))
    yield from map(_route, stage.get("or", ()))
    if "exempt" in stage:
        yield say("Exempt: {exempt}.", exempt=listed(stage["exempt"], 50))
    if "from_seats" in stage:
        yield say("This holds only in a district of {n:seat} or more.", n=stage["from_seats"])


def _held(stage: Fields, description: Fields) -> Iterator[str]:
    yield say("Each list keeps the seats that it has in the column “{column}”.", column=stage["column"])
    if stage.get("overhang") == "added":
        yield say("They count towards those that it wins, and any beyond those are added to the house.")
    else:
        yield say("They are part of the house.")


def _bonus(stage: Fields, description: Fields) -> Iterator[str]:
    share, way = figure(stage["share"]), _ROUNDED[stage.get("round", "down")]
    yield say("The list with the most votes has {share} of the seats, {rounded}.", share=share, rounded=way)


def _quota(stage: Fields, description: Fields) -> Iterator[str]:
    is_of_the_admitted = stage.get("of") == "admitted"
    votes = say("the votes of the lists that take part") if is_of_the_admitted else say("the valid votes")
    seats = say("the seats left plus {n}", n=stage["plus"]) if stage.get("plus") else say("the seats left")
    way = _ROUNDED.get(stage.get("round", ""), say("not rounded"))
    yield say("The quota is {votes} over {seats}, {rounded}.", votes=votes, seats=seats, rounded=way)
    yield say("A list has a seat for each whole quota.")


def _remainders(stage: Fields, description: Fields) -> Iterator[str]:
    yield say("The seats left go to the largest remainders, one each.")
    yield say("If the quotas gave too many, the smallest remainders give one back.")


def _averages(stage: Fields, description: Fields) -> Iterator[str]:
    if not stage.keys() & {"method", "divisors"}:
        return
    method = method_name(method_of(stage).name)
    if "seats" in stage:
        yield say("The highest quotients win {n:seat}, by {method}.", n=stage["seats"], method=method)
    else:
        yield say("The highest quotients win the seats left, by {method}.", method=method)
    if "sublist" in stage.get("levels", ()):
        yield say(
            "An alliance counts as one, and then shares its seats in the same way, down to the parties."
        )
    elif len(stage.get("levels", ())) > 1:
        yield say("A list counts as one, and its parties then share its seats in the same way.")
    earlier = stages_of(description, "held", *SHARING_STAGES)
    if earlier and earlier[0] is not stage and earlier[0].get("overhang") != "added":
        afresh = say("The quotients start afresh, whatever seats a list has.")
        yield afresh if stage.get("afresh") else say("A list's quotients go on from the seats that it has.")


def _candidates(stage: Fields, description: Fields) -> Iterator[str]:
    if not stages_of(description, *SHARING_STAGES):
        yield say("The district's most-voted candidates are elected.")
        return
    if "transfer" in stage:
        yield say(
            "Of the votes for a list's order, {share} is taken, rounded up. It tops up the candidates "
            "in that order, each to the list's votes over one more than its seats, rounded up.",
            share=figure(stage["transfer"]),
        )
    if "preference" in stage:
        base = say("the quota") if stage["preference"].get("of") == "quota" else say("their list's votes")
        share = figure(stage["preference"]["share"])
        yield say(
            "Candidates with at least {share} of {base} come first, by their votes.", share=share, base=base
        )
    is_by_votes = stage["by"] == "votes" or "transfer" in stage
    if is_by_votes:
        yield say("A list's seats go to its most-voted candidates.")
    else:
        yield say("A list's seats go to its candidates in their order.")
    if is_by_votes or "preference" in stage:
        by_order = say("Between equal votes, the earlier on the list goes first.")
        yield (
            by_order
            if "ties" in stage or stage["by"] == "order"
            else say("Between equal votes, a lot decides.")
        )
    yield _SHORT[short_lists_under(stage)]


def _parity(stage: Fields, description: Fields) -> Iterator[str]:
    within, circles = stage.get("within", "list"), circles_of(stage)
    who = listed(say("type {name}", name=name) for name in stage.get("types", ())) or say("each type")
    seats = say("a list's seats") if within == "list" else say("the district's seats")
    way = _ROUNDED[stage.get("round", "down")]
    yield say(
        "For {who}, the least is {share} of {seats}, {rounded}.",
        who=who,
        share=figure(stage["share"]),
        seats=seats,
        rounded=way,
    )
    if "from_seats" in stage:
        yield say("This holds only where those are {n} or more.", n=stage["from_seats"])
    where = joined((_CIRCLES[circle] for circle in circles), say(", or else "))
    yield say(
        "Until it is met, the weakest of the other type gives way to the strongest unelected {where}.",
        where=where,
    )
    if circles == ["party"]:
        yield say("If there is none, there is no solution.")
    elif within in circles:
        yield say("If no one is left, the minimum stays short.")
    else:
        yield say(
            "Whoever has no substitute is passed over. If the minimum is still short, there is no solution."
        )


_SENTENCES = {
    "threshold": _threshold,
    "held": _held,
    "bonus": _bonus,
    "quota": _quota,
    "remainders": _remainders,
    "averages": _averages,
    "candidates": _candidates,
    "parity": _parity,
}
