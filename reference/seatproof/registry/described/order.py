"""Whether a description's stages make sense together, in their order, and fill the house."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from seatproof.common.words import say
from seatproof.laws.described.standing import SHARING_STAGES, Fields, share_of


def complaints(stages: Sequence[Fields], place: int) -> Iterator[str]:
    stage, before, after = stages[place], stages[:place], stages[place + 1 :]
    kind = stage["do"]
    if _of(before, "candidates") and kind not in ("candidates", "parity"):
        yield say("{kind} must come before candidates", kind=kind)
    if kind in SHARING_STAGES:
        yield from _on_sharing(stage, before, after)
    elif kind == "candidates":
        yield from _on_candidates(stage, before, after)
    elif kind == "parity":
        yield from _on_parity(stage, before)
    elif kind == "held" and _of(before, "held", *SHARING_STAGES):
        yield say("held comes once, and before any stage that gives seats")
    elif kind == "held" and _of(after, "candidates"):
        yield say("held can't go with candidates, since a table does not say who holds those seats")
    elif not _of(after, *SHARING_STAGES) and (_of(before, *SHARING_STAGES) or not _of(after, "candidates")):
        yield say("a stage that shares seats must follow {kind}", kind=kind)


def _of(stages: Sequence[Fields], *kinds: str) -> list[Fields]:
    return [stage for stage in stages if stage["do"] in kinds]


def _fills_the_house(stage: Fields) -> bool:
    return stage["do"] == "remainders" or (stage["do"] == "averages" and "seats" not in stage)


def _on_sharing(stage: Fields, before: Sequence[Fields], after: Sequence[Fields]) -> Iterator[str]:
    kind, earlier = stage["do"], _of(before, "held", *SHARING_STAGES)
    if any(map(_fills_the_house, earlier)):
        yield say("an earlier stage has given out all the seats")
    follows_its_quota = (
        before and before[-1]["do"] == "quota" and stage.get("among") in (None, before[-1].get("among"))
    )
    if kind == "remainders" and not follows_its_quota:
        yield say("remainders must come straight after a quota, and among the same lists")
    if kind == "averages" and ("method" in stage) == ("divisors" in stage):
        yield say("averages takes either method or divisors")
    if "levels" in stage and (stage["levels"][-1] != "party" or earlier or _of(after, *SHARING_STAGES)):
        yield say("levels must end with party, and no other stage may give seats")
    are_all_fixed = all("seats" in one for one in [*earlier, stage])
    if not _of(after, *SHARING_STAGES) and not _fills_the_house(stage) and not are_all_fixed:
        yield say(
            "seats may be left unfilled after it. Add remainders after a quota, or averages without seats"
        )


def _on_candidates(stage: Fields, before: Sequence[Fields], after: Sequence[Fields]) -> Iterator[str]:
    sharing, earlier = _of(before, *SHARING_STAGES), _of(before, "candidates")
    if _of(before, "parity") or (earlier and ("among" not in earlier[-1] or not sharing)):
        yield say("an earlier stage has chosen all the candidates")
    if sharing and "among" in stage and not _of(after, "candidates"):
        yield say("the other lists' seats would be left unfilled. Add candidates without among")
    if not sharing and (stage["by"] != "votes" or stage.keys() & {"preference", "transfer", "ties", "short"}):
        yield say('where no stage shares seats between lists, candidates takes only by = "votes"')
    if "preference" in stage and (stage["by"] != "order" or "transfer" in stage):
        yield say('preference goes with by = "order", and without transfer')
    if stage.get("preference", {}).get("of") == "quota" and not _of(before, "quota"):
        yield say("a preference of the quota needs a stage quota")
    if stage.get("short") == "next" and (
        earlier or "among" in stage or len(_of(before, "averages")) < len(sharing)
    ):
        yield say(
            'short = "next" is for all lists at once, and needs their seats to come from averages alone'
        )


def _on_parity(stage: Fields, before: Sequence[Fields]) -> Iterator[str]:
    seating, within = _of(before, "candidates"), stage.get("within", "list")
    if not seating:
        yield say("parity must come after candidates")
    if len(set(stage.get("types", "FM"))) > 1 and 2 * share_of(stage["share"]) > 1:
        yield say("both types can't have more than half of the seats")
    if len(stage.get("types", ())) > 2:
        yield say("there are two types at most")
    if within == "list" and "district" in stage.get("from", ()):
        yield say("within a list, a substitute can't come from the whole district")
    spans_lists = within == "district" or any("levels" in one for one in before)
    if spans_lists and any(one["by"] != "votes" or "transfer" in one for one in seating):
        yield say(
            'to tell who is the weakest of several parties, candidates must have by = "votes", and no transfer'
        )
