"""The API takes callers' values in their obvious meaning, or says what to do instead."""

import json
import sys
from pathlib import Path

import numpy
import pandas
import pytest

import seatproof
from seatproof import Contest, Entry, InputError, allocate, audit, divisor_method
from tests.conftest import ROOT

VOTES, SEATS = [4100, 2900, 1200], (5, 4, 1)


def contest(seats=1, **first):
    return Contest(
        "", seats, [Entry(**{"party": "A", "votes": 2, "elected": 1} | first), Entry("B", 1, elected=0)]
    )


@pytest.mark.parametrize(
    "votes",
    [dict(enumerate(VOTES, 1)), numpy.array(VOTES), pandas.Series(VOTES, list("ABC")), iter(VOTES)],
    ids=lambda votes: type(votes).__name__,
)
def test_votes_in_any_collection(votes):
    found = divisor_method(votes, numpy.int64(10))
    assert found == {SEATS} and numpy.array(SEATS) in found and pandas.Series(SEATS) in found


def test_bounds_and_exemptions_follow_the_labels():
    votes = dict(zip("ABC", VOTES))
    assert divisor_method(
        votes, 10, threshold=seatproof.rule("divisor", threshold="20%").threshold, exempt=["C"]
    ) == {SEATS}
    assert divisor_method(votes, 10, min_seats={"C": 3, "A": 0, "B": 0}) == {(4, 3, 3)}
    assert divisor_method(VOTES, 10, min_seats=2) == {(5, 3, 2)}


@pytest.mark.parametrize(
    "given",
    [
        contest(elected=numpy.True_),
        contest(elected=True),
        contest(party=1),
        contest(numpy.int64(1), votes=numpy.int32(2)),
        contest(list_name=float("nan"), max_seats=pandas.NA),
        [contest(), contest()],
    ],
)
def test_entries_in_other_types_are_audited_and_certified(given):
    result = audit(given, "divisor")
    assert {found.verdict for found in result.contests} == {"match"}
    assert [seatproof.verify(seatproof.certificate(result, format=n)) for n in (1, 2)] == [None, None]
    assert json.dumps(seatproof.result_json(result))


def test_entries_from_a_generator():
    entries = (Entry(name, votes) for name, votes in zip("ABC", VOTES))
    assert allocate(Contest("", 10, entries), "divisor").contests[0].outcomes == {SEATS}


def test_paths(table):
    path = table("seats,party,votes,elected / 1,A,2,1 / 1,B,1,0")
    for given in (path, Path(path), [path]):
        data = seatproof.certificate(audit(given, "divisor"))
        Path("c.json").write_bytes(data)
        assert [
            seatproof.verify(form, given) for form in (data, data.decode(), json.loads(data), "c.json")
        ] == [None] * 4


def test_a_command_as_one_string():
    command = f"'{sys.executable}' '{ROOT}/examples/adapters/with_seatproof.py'"
    assert seatproof.conform(command, "divisor", examples=0).passed


@pytest.mark.parametrize(
    "call",
    [
        lambda: audit(seatproof.read([]), "divisor"),
        lambda: audit([], "divisor"),
        lambda: audit(None, "divisor"),
        lambda: audit(contest(), None),
        lambda: audit(contest(elected=float("nan")), "divisor"),
        lambda: audit(contest(votes="2"), "divisor"),
        lambda: audit(Contest("", 1, [("A", 1)]), "divisor"),
        lambda: divisor_method(VOTES, 10, threshold="20%", exempt=["C"]),
        lambda: divisor_method(VOTES, 10, exempt=[False, False, True]),
        lambda: divisor_method(VOTES, 10, exempt=[3]),
        lambda: divisor_method(set(VOTES), 10),
        lambda: divisor_method("123", 10),
        lambda: divisor_method(numpy.array([1.5, 2.5]), 10),
        lambda: seatproof.biproportional_method([1, 2], [1], [1]),
        lambda: seatproof.read(3),
        lambda: seatproof.read("a.csv", columns=["votes"]),
        lambda: seatproof.read("a.csv", seats="3"),
        lambda: seatproof.certificate(contest()),
        lambda: seatproof.certificate(audit(contest(), "divisor"), "3"),
        lambda: seatproof.report(None),
        lambda: seatproof.result_json([]),
        lambda: seatproof.verify(None),
        lambda: seatproof.conform([], "divisor"),
        lambda: seatproof.conform(len, "divisor", timeout="5"),
        lambda: seatproof.rule("divisor", method=3),
    ],
)
def test_what_has_no_obvious_meaning_is_refused(call):
    with pytest.raises(InputError):
        call()
