"""Random descriptions: their counts against a second count, and their disputes against a count of every table."""

from collections import Counter
from functools import partial
from itertools import islice
from random import Random

import pytest

import seatproof
from seatproof import Contest, Entry
from seatproof.election.records import problem_json
from seatproof.evidence.disputes import dispute_certificate
from seatproof.registry.described.files import as_toml
from tests.ballot_papers import Place, changes_by, list_votes, lists_among, up_to, votes_at, with_votes_at
from tests.effort import quick_and_large
from tests.laws.second_counts.counting import outcomes_of
from tests.laws.second_counts.described import described

ROUNDINGS = ["up", "down", "nearest"]


def some(chance, **fields):
    """Each field is there half of the time, with one of its values."""
    return {name: chance.choice(values) for name, values in fields.items() if chance.random() < 0.5}


def sharing_stages(chance):
    method = chance.choice(
        [{"method": name} for name in ("dhondt", "sainte-lague", "imperiali")]
        + [{"divisors": given} for given in (["1.4", 3, 5], [1, 2, 4], [1, 4])]
    )
    averages = {"do": "averages", **method, **some(chance, afresh=[True])}
    quota = {"do": "quota", **some(chance, of=["valid", "admitted"], plus=[1, 2], round=ROUNDINGS)}
    bonus = {"do": "bonus", "share": chance.choice(["50%", "1/4"]), **some(chance, round=ROUNDINGS)}
    reserved = {"do": "averages", "method": "dhondt", "seats": 1, "among": {"party": ["B", "C"]}}
    first = chance.choice([[], [], [bonus], [reserved]])
    return first + chance.choice([[averages], [averages], [quota, averages], [quota, {"do": "remainders"}]])


def seating_stages(chance, has_a_quota):
    preference = {"share": chance.choice(["10%", "1/3"]), "of": "quota" if has_a_quota else "list"}
    by_votes = {"by": "votes", **some(chance, ties=["order"])}
    ways = [{"preference": preference}, {"transfer": chance.choice(["50%", "1/3"])}, {}]
    seating = chance.choice([by_votes, by_votes, *({"by": "order"} | way for way in ways)])
    parity = {"do": "parity", "share": chance.choice(["30%", "50%"])}
    parity |= some(chance, round=ROUNDINGS, types=[["F"]], from_seats=[2, 3])
    parity |= some(chance, within=["district"]) if seating is by_votes else {}
    return [{"do": "candidates", **seating}, *[parity] * (chance.random() < 0.7)]


def random_law(chance):
    has_candidates, stages = chance.random() < 0.5, []
    if chance.random() < 0.6:
        routes = {"or": [[{"place": 2}], [{"constituencies": 1}]]}
        stages += [{"do": "threshold", "share": chance.choice(["10%", "1/4"])}]
        stages[0] |= some(chance, exempt=[["C"]], among=[{"party": ["A", "B"]}], **routes)
    if not has_candidates and chance.random() < 0.4:
        stages += [{"do": "held", "column": "constituencies", **some(chance, overhang=["added"])}]
    stages += sharing_stages(chance)
    if has_candidates:
        stages += seating_stages(chance, any(stage["do"] == "quota" for stage in stages))
    heading = some(chance, ties=["more-votes", "fewer-votes"], blank_votes=["left-out"])
    is_open = any(s.get("by") == "votes" or s.keys() & {"preference", "transfer"} for s in stages)
    ballot = {"ballot": {"preferences": 1}} if is_open else {}
    return {"name": "drawn", **heading, **ballot, "stage": stages}


def random_contest(chance, law, most):
    """The votes are few, so that ties are many."""
    text, entries = str(law), []
    is_open = "preferences" in text
    for party in "ABC":
        cast = chance.randint(1, most)
        columns = {"constituencies": chance.choice([0, 0, 1, 2])} if "constituencies" in text else {}
        if "candidates" not in text:
            entries.append(Entry(party, cast, columns=columns))
            continue
        columns |= {"party_votes": cast} | ({"order_votes": cast // 2} if "transfer" in text else {})
        for place in range(1, chance.randint(2, 4) + 1):
            kind = "FM"[place % 2] if party == "A" else chance.choice("FMM")
            person = (
                chance.randint(party == "A", 1 + cast // 2) * is_open,
                f"{party}{place}",
                kind if "parity" in text else None,
            )
            entries.append(Entry(party, *person, columns=columns | {"position": place}))
    if "threshold" in text and "candidates" not in text:
        entries.append(Entry("(blank)", chance.randint(0, 4)))
    return Contest("", chance.randint(2, 5), entries)


def second_count(law, contest):
    return outcomes_of(partial(described, law), problem_json(contest))


def drawn(seed, folder, most):
    chance = Random(seed)
    while True:
        law = random_law(chance)
        (folder / "drawn.toml").write_text(as_toml(law), encoding="utf-8")
        yield law, seatproof.rule(folder / "drawn.toml"), random_contest(chance, law, most)


@pytest.mark.parametrize("number", quick_and_large(400, 10_000))
def test_a_description_gives_what_its_second_count_gives(number, tmp_path):
    statuses = Counter()
    for law, rule, contest in islice(drawn(1, tmp_path, most=12), number):
        (found,) = seatproof.allocate(contest, rule).contests
        assert sorted(found.outcomes) == second_count(law, contest), (law, problem_json(contest))
        statuses[found.status] += 1
    assert min(statuses[status] for status in ("unique", "tied", "no-solution")) > number // 30


def ballots_in(contest):
    """A vote for a list. With candidates it may carry a preference, and must if it is not for the order."""
    rows, ballots = range(len(contest.entries)), []
    if not (contest.has_candidates and any(entry.votes for entry in contest.entries)):
        return up_to(1, list_votes(0, contest, rows))
    for own in lists_among(contest, rows):
        its_list, has_order = (0, own[0], "party_votes"), "order_votes" in contest.entries[own[0]].columns
        ballots += [Counter([its_list, (0, row, "votes")]) for row in own]
        ballots += [Counter([its_list, *[(0, own[0], "order_votes")] * has_order])]
    return ballots


@pytest.mark.parametrize("number", quick_and_large(30, 600))
def test_a_dispute_under_a_description_is_held_to_every_table(number, tmp_path):
    chance, answers = Random(2), Counter()
    for law, rule, contest in islice(drawn(2, tmp_path, most=90), number):
        sizes = chance.choice([(1, 0, 0), (0, 1, 0), (0, 0, 1), (2, 0, 0), (1, 1, 0)])
        tables = [
            {vote: votes_at([contest], *vote) + more for vote, more in change}
            for change in changes_by([Place({""}, ballots_in(contest))], *sizes, at_most=10**4)
        ]
        possible = [with_votes_at([contest], votes)[0] for votes in tables if min([0, *votes.values()]) == 0]
        before = second_count(law, contest)
        could_change = any(second_count(law, table) != before for table in possible)
        found = seatproof.dispute(contest, rule, **dict(zip(("added", "removed", "moved"), sizes)))
        wrong = "cannot-change" if could_change else "could-change"
        assert found.answer != wrong, (law, problem_json(contest), sizes)
        assert seatproof.verify(dispute_certificate(found)) is None
        answers[found.answer] += 1
    assert answers["undecided"] <= number // 10 < min(answers["cannot-change"], answers["could-change"])
