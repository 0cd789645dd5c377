"""Margins, against adding one vote at a time."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seatproof
from seatproof.conformance.building import candidate_contest, party_contest
from seatproof.output.counterexamples import COUNTEREXAMPLES

TRIED = 25
people = st.lists(
    st.tuples(st.integers(0, 2), st.integers(0, 1), st.sampled_from("FM"), st.integers(0, 20)),
    min_size=3,
    max_size=6,
)


def outcomes(contest, rule, index=None, extra=0):
    entries = [
        replace(entry, votes=entry.votes + extra * (place == index))
        for place, entry in enumerate(contest.entries)
    ]
    return set(seatproof.allocate(replace(contest, entries=entries), rule).contests[0].outcomes)


def agrees_with_counting_up(contest, rule):
    margin, base = seatproof.allocate(contest, rule).contests[0].margin, outcomes(contest, rule)
    for extra in range(1, TRIED + 1):
        if changing := [
            index for index in range(len(contest.entries)) if outcomes(contest, rule, index, extra) != base
        ]:
            return (margin.votes, margin.entries) == (extra, changing)
    return margin.votes is None or margin.votes > TRIED


@pytest.mark.parametrize(
    "name", ["divisor", "greedy-parity", "biproportional-parity", "chile-congress", "chile-convention-2021"]
)
@settings(max_examples=60)
@given(people, st.integers(1, 3))
def test_candidate_rules(name, people, seats):
    rule = seatproof.rule(name)
    assert agrees_with_counting_up(candidate_contest(rule, people, seats), rule)


@settings(max_examples=200)
@given(
    st.lists(st.integers(0, 60), min_size=1, max_size=4),
    st.integers(1, 6),
    st.sampled_from(["dhondt", "adams", "huntington-hill"]),
    st.sampled_from([None, "20%"]),
)
def test_divisor_methods_with_thresholds(votes, seats, method, threshold):
    rule = seatproof.rule("divisor", method=method, threshold=threshold)
    assert agrees_with_counting_up(party_contest(rule, votes, seats), rule)


def test_where_chiles_law_is_not_monotone():
    example = COUNTEREXAMPLES["chile-non-monotone"][1]("", 1)
    assert all(agrees_with_counting_up(contest, example.rule) for contest in example.contests)


def test_a_large_margin_is_exact(run, table):
    path = table(f"seats,party,votes / 1,A,{10**30} / 1,B,1")
    assert f"{10**30 - 1} more votes for B" in run("allocate", path, "--rule", "divisor", "--margins").stdout
