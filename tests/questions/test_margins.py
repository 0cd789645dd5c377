"""Margins, against counting votes on and off one at a time."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import seatproof
from seatproof.election.tables import tallied, with_votes
from seatproof.kit.judging import fitted
from seatproof.registry.rules import RULES, example_rule
from seatproof.tell.counterexamples import COUNTEREXAMPLES
from tests.effort import IS_THOROUGH, examples
from tests.small_tables import candidate_contest, contests, party_contest

TRIED, EXAMPLES = 12, 5
people = st.lists(
    st.tuples(st.integers(0, 2), st.integers(0, 1), st.sampled_from("FM"), st.integers(0, 20)),
    min_size=3,
    max_size=6,
)


def outcomes(contest, rule):
    return set(seatproof.allocate(contest, rule).contests[0].outcomes.first(300))


def check_against_counting(contest, rule):
    (found,), votes = seatproof.allocate(contest, rule).contests, tallied(contest)
    base = outcomes(contest, rule)

    def changing(by):
        moved = (
            b
            for b, cast in votes.items()
            if cast + by >= 0 and outcomes(with_votes(contest, {b: cast + by}), rule) != base
        )
        return sorted({ballot.rows[0] for ballot in moved})

    for sign, margin in ((1, found.margin), (-1, found.margin_removed)):
        if margin.votes:
            entries = changing(sign * margin.votes)
            assert entries == margin.entries if margin.is_least else set(margin.entries) <= set(entries)
        if margin.is_least:
            assert not any(changing(sign * fewer) for fewer in range(1, min(margin.votes or TRIED, TRIED)))
    return found


@pytest.mark.parametrize(
    "name", ["divisor", "greedy-parity", "biproportional-parity", "chile-congress", "chile-convention-2021"]
)
@settings(max_examples=examples(25))
@given(people, st.integers(1, 3))
def test_candidate_rules(name, people, seats):
    rule = seatproof.rule(name)
    check_against_counting(candidate_contest(rule, people, seats), rule)


@settings(max_examples=examples(80))
@given(
    st.lists(st.integers(0, 60), min_size=1, max_size=4),
    st.integers(1, 6),
    st.sampled_from(["dhondt", "adams", "huntington-hill"]),
    st.sampled_from([{}, {"threshold": "20%"}, {"threshold": "20%", "threshold_over": "nation"}]),
)
def test_divisor_methods_with_thresholds(votes, seats, method, options):
    rule = seatproof.rule("divisor", method=method, **options)
    found = check_against_counting(party_contest(votes, seats), rule)
    assert found.margin.is_least and found.margin_removed.is_least


@pytest.mark.parametrize("name", RULES)
def test_every_rule(name):
    rule, tried = example_rule(RULES[name]), []

    @settings(max_examples=examples(EXAMPLES))
    @given(contests(rule), st.randoms(use_true_random=True))
    def check(contest, chance):
        assume(len(contest.entries) < 16)
        small = with_votes(contest, {tally: chance.randint(1, 60) for tally in tallied(contest)})
        try:
            tried.append(check_against_counting(small, fitted(rule, small)))
        except seatproof.InputError:
            assume(False)

    check()
    assert tried
    if IS_THOROUGH:
        assert any(found.margin.votes for found in tried)


def test_where_chiles_law_is_not_monotone():
    example = COUNTEREXAMPLES["chile-non-monotone"][1]("", 1)
    for contest in example.contests:
        assert check_against_counting(contest, example.rule).margin.is_least


def test_no_number_of_votes_unseats_a_lone_party_under_square_roots():
    rule = seatproof.rule("divisor", method="huntington-hill")
    (found,) = seatproof.allocate(party_contest([18], 4), rule).contests
    assert found.margin.votes is None and found.margin.is_least


def test_a_large_margin_is_exact(run, table):
    path = table(f"seats,party,votes / 1,A,{10**30} / 1,B,1")
    assert f"{10**30 - 1} more votes for B" in run("allocate", path, "--rule", "divisor", "--margins").stdout


def test_removing_votes_can_take_fewer_and_says_who_gains(run, table):
    # A's third quotient is 300, and B's first 250.
    path = table("seats,party,votes / 3,A,900 / 3,B,250")
    (found,) = run("allocate", path, "--rule", "divisor", "--margins", "--format", "json").json()["contests"]
    assert (found["margin"], found["margin_removed"]) == (
        {"votes": "50", "ballots": "50", "entries": [1]},
        {"votes": "150", "ballots": "150", "entries": [0]},
    )
    path = table("seats,party,votes / 3,A,900 / 3,B,310")
    said = run("allocate", path, "--rule", "divisor", "--margins").stdout
    assert (
        "30 more votes for A" in said
        and "10 fewer votes for B would change the outcome. A could gain a seat, and B lose one." in said
    )


def test_a_margin_that_is_not_shown_to_be_the_least_says_so(run, table):
    squaring = (
        "from seatproof.law import * / def mine(count, table): / "
        "    return count.top('1', table, 1, by=lambda row: row.votes * row.votes) / LAW = Law('mine', mine)"
    )
    path = table("seats,party,votes / 1,A,90000 / 1,B,25000")
    said = run("allocate", path, "--rule", table(squaring, "mine.py"), "--margins").stdout
    assert "65000 more votes for B" in said and "These suffice" in said


def test_moved_ballots_and_the_margins_for_one_party(run, table):
    # D'Hondt's quotients are 900, 450 and 300 for A; 290 for B; and 100 for C.
    words = (
        "allocate",
        table("seats,party,votes / 3,A,900 / 3,B,290 / 3,C,100"),
        "--rule",
        "divisor",
        "--format",
        "json",
    )
    (found,) = run(*words, "--margins").json()["contests"]
    assert found["margin_moved"] == {
        "votes": "8",
        "ballots": "8",
        "at_least": "8",
        "change": ["-8", "8", "0"],
    }
    (found,) = run(*words, "--margins-for", "C").json()["contests"]
    assert (
        found["margin"] == {"votes": "200", "ballots": "200", "entries": [2]}
        and found["margin_details"]["margin"]["at_least"] == "200"
    )
    assert "The nearest" in run(*words, "--margins-for", "Z", status=2).stderr


def test_a_national_count_names_each_districts_closest_race(run, table):
    path = table("district,seats,party,votes / N,2,A,500 / N,2,B,480 / S,2,A,100 / S,2,B,300")
    said = run("allocate", path, "--rule", "norway-storting", "--margins").stdout
    assert "N: 10 votes moved from A to B would level" in said and "S: " in said


def test_a_vote_for_either_of_two_who_are_tied_ends_the_tie(table):
    rows = (
        "L1,A,A1,13 / L1,A,A2,13 / L1,B,B1,43 / L1,B,B2,53 / L1,B,B3,8 / L2,C,C1,14 / L2,C,C2,30 / L2,C,C3,60"
    )
    votes = seatproof.read(table(f"list,party,candidate,votes / {rows} / ,D,D1,7 / ,D,D3,2"), seats=5)
    margin = (
        seatproof.allocate(votes, seatproof.rule("brazil-deputies", edition="stf-2024")).contests[0].margin
    )
    assert (margin.votes, margin.entries) == (1, [0, 1])
