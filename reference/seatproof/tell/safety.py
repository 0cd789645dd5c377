"""Which seats of a whole chamber are safe: in words, and as a half circle."""

from __future__ import annotations

from collections.abc import Iterator

from seatproof.common.words import cited, joined, listed, say, shown
from seatproof.questions.disputes.answers import Dispute
from seatproof.questions.disputes.contests import ContestDispute
from seatproof.questions.disputes.safety import PartySeats, district_seats, ends_not_reached
from seatproof.tell.chamber import Chamber, Party
from seatproof.tell.goals import stops_in
from seatproof.tell.sentences import seat_range

MOST_LISTED = 40


def tells_of_parties(found: Dispute) -> bool:
    """A party's seats in all say more than its entries' do, and are in some doubt."""
    question = found.question
    if (
        not question.budgets
        or question.goal.kind in ("gain", "lose", "majority")
        or found.answer == "cannot-change"
    ):
        return False
    districts = {entry.district for contest in found.contests for entry in contest.given.contest.entries}
    is_one_chamber = bool(question.law.about.chamber) and len(found.in_question) == len(found.contests)
    return question.goal.kind == "totals" or (is_one_chamber and len(districts) > 1)


def place_in_words(place: str) -> str:
    return say("district {name}", name=place) if place.isdigit() else place


def _range_in_words(name: str, party: PartySeats) -> str:
    if party.most is None:
        return say("{who} at least {n}", who=name, n=party.fewest)
    return joined([name, seat_range(party.fewest, party.most)])


def party_lines(found: Dispute, has_tables: bool) -> Iterator[str]:
    parties = {name: party for name, party in found.parties.items() if party.fewest or party.most}
    if not parties:
        yield say("Too much is in doubt to give the parties' ranges.")
        return
    order = sorted(parties, key=lambda name: -parties[name].seats)
    ranges = listed((_range_in_words(name, parties[name]) for name in order), MOST_LISTED)
    if not has_tables:
        yield say("Proved of each party's seats in all: {ranges}.", ranges=ranges)
    if any(party.most is None for party in found.parties.values()):
        yield say("Where no upper end is given, none was proved.")
    if any(party.most not in (None, party.fewest) for party in parties.values()):
        yield _ends_in_words(found)


def _ends_in_words(found: Dispute) -> str:
    live = [contest for contest in found.contests if not contest.is_idle]
    if len(live) > 1:
        return say(
            "Each district was given the whole budget, so an end may be out of reach: it is only not refuted."
        )
    missing = ends_not_reached(found.question, live[0]) if live else {}
    if not missing:
        return say("Each end of a range was reached on a table that was counted again.")
    return say(
        "Only not refuted, since no table was found that reaches it: an end of the range of {names}.",
        names=listed(missing, MOST_LISTED),
    )


def district_lines(contest: ContestDispute) -> list[str]:
    """Empty unless the law settles its districts' seats by themselves."""
    if (found := district_seats(contest)) is None:
        return []
    safe = found.seats - found.in_doubt.total()
    said = [
        say("Proved safe: {safe} of the {n} seats that are won in the districts.", safe=safe, n=found.seats)
    ]
    if found.in_doubt and safe:
        places = (
            joined([place_in_words(name), " (", shown(seats), ")"], "")
            for name, seats in found.in_doubt.items()
        )
        said.append(
            say("The others are not proved safe, and are in {places}.", places=listed(places, MOST_LISTED))
        )
    return said


def stop_notes(found: Dispute) -> Iterator[str]:
    if stops := stops_in(found):
        yield say(
            "A proof stops at {articles}. That the later steps keep what is settled there is checked "
            "in every count, and is tested, not proved. Nor is it proved that those steps have a solution.",
            articles=listed(map(cited, stops)),
        )


def safe_chamber(found: Dispute) -> Chamber | None:
    """Each party has its safe seats. The rest of the house, at its size as counted, is in doubt."""
    if not tells_of_parties(found) or not any(party.fewest for party in found.parties.values()):
        return None
    house = sum(contest.given.house for contest in found.contests)
    in_doubt = max(house - sum(party.fewest for party in found.parties.values()), 0)
    parties = [
        Party(name, party.fewest, None if party.most is None else party.most - party.fewest, None)
        for name, party in found.parties.items()
        if party.fewest or party.most
    ]
    name = say(found.question.law.about.chamber) if found.question.law.about.chamber else say("In all")
    return Chamber(name, sorted(parties, key=lambda party: -party.seats), in_doubt)
