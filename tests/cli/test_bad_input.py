"""Bad input exits 2, and names the file, the row and the cause."""

from pathlib import Path

import pytest

PARTIES, PEOPLE = "seats,party,votes,elected", "seats,party,candidate,sex,votes,elected"


@pytest.mark.parametrize(
    "content, rule, said",
    [
        (
            "seats,party,vots,elected / 1,A,1,1",
            "divisor",
            ["row 1", "no column votes", "--column votes=vots"],
        ),
        ("State,seats,Population / X,3,100 / Y,2,50", "divisor", ["row 1", "no column votes"]),
        (",A,seats", "biproportional", ["row 1", "no column votes"]),
        (
            '{"districts": {"N": 1}, "entries": [{"party": "A", "votes": 1}]}',
            "biproportional",
            ["entry 1", "one of those"],
        ),
        ("party,votes / A,1", "divisor", ["row 2", "--seats N"]),
        ("seats,party,votes / 1,A,1", "divisor", ["row 2", "column elected"]),
        (f"{PARTIES} / 1,A,-5,1", "divisor", ["row 2", "zero or more"]),
        (f"{PARTIES} / 1,A,5,1 /  / 1,B,,0", "divisor", ["row 4", "blank"]),
        (f"{PARTIES} / 1,A,many,1", "divisor", ["row 2", "must be a number"]),
        (f"{PARTIES} / 1,A,1e999999999,1", "divisor", ["row 2", "scientific"]),
        (f"{PARTIES} / 1,A,{'9' * 1001},1", "divisor", ["row 2", "1000 digits"]),
        (f"{PARTIES} / {10**13},A,1,1", "divisor", ["row 2", "limit"]),
        (f"{PARTIES} / 1.5,A,1,1", "divisor", ["row 2", "whole number"]),
        (f"{PARTIES} / 0,A,1,0", "divisor", ["row 2", "no seats"]),
        (
            f"{PARTIES} / 2,A,5,1 / 3,B,4,1",
            "divisor",
            ["row 3", "seats is 3 here, and 2 at votes.csv, row 2"],
        ),
        (f"{PARTIES} / 1,A,1,502,1 / 1,B,7,0", "divisor", ["row 2", "5 cells"]),
        (f"{PARTIES} / 1,A,1,502, / 1,B,7,1", "divisor", ["row 2", "5 cells"]),
        (f'{PARTIES} / 1,"A,5,1 / 1,B,7,0', "divisor", ["row 2", "quotation mark"]),
        (f"{PARTIES} / 1,,5,1", "divisor", ["row 2", "party is blank"]),
        (f"{PARTIES} / 1,A,5,1", "greedy-parity", ["row 2", "candidate"]),
        (f"{PARTIES} / 1,A,5,1", "biproportional", ["row 2", "district"]),
        (
            f"{PARTIES},Votos / 1,A,5,1,5".replace("votes", "Stimmen"),
            "divisor",
            ["row 1", "could each be votes"],
        ),
        (
            f"{PEOPLE} / 1,A,a,F,5,1 / 1,A,a,F,4,0",
            "greedy-parity",
            ["row 3", "repeated (first at votes.csv, row 2)"],
        ),
        (
            f"{PEOPLE} / 1,A,a,F,5,1 / 1,A,b,M,4,0 / 1,A,c,X,3,0",
            "greedy-parity",
            ["row 4", "third type", "--type"],
        ),
        (
            f"{PEOPLE} / 1,A,a,Mujer,5,1 / 1,A,b,Hombre,4,0 / 1,A,c,M,3,0",
            "greedy-parity",
            ["row 4", "'M' is a third type"],
        ),
        (f"{PEOPLE} / 1,A,a,F,5,maybe", "greedy-parity", ["row 2", "no known mark"]),
        (
            f"{PEOPLE} / 2,A,a,F,5,1 / 2,A,b,,4,1 / 2,A,c,M,3,0",
            "greedy-parity",
            ["row 3", "could change who is elected"],
        ),
        (f"district,{PARTIES} / N,1,A,5,1 / ,1,B,4,0", "divisor", ["row 3", "district is blank"]),
        (f"district,party_seats,{PARTIES} / N,2,1,A,5,1", "biproportional", ["row 2", "add up to 2"]),
        (f"min_seats,max_seats,{PARTIES} / 2,1,1,A,5,1", "divisor", ["row 2", "above max_seats"]),
        (PARTIES, "divisor", ["no rows"]),
        (b"", "divisor", ["no rows"]),
        (b"%PDF\0\1\2 and more text", "divisor", ["not a table"]),
        (b"PK\x03\x04 and no more", "divisor", ["damaged"]),
        ("[" * 100_000, "divisor", ["nested"]),
        (
            '{"seats": 1, "entries": [{"party": "A", "votes": 1e999999999}]}',
            "divisor",
            ["entry 1", "scientific"],
        ),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_bad_table(run, table, content, rule, said):
    done = run("audit", table(content), "--rule", rule, "--certificate", "c.json", status=2)
    assert [words for words in ["votes.csv", *said] if words not in done.stderr] == []
    assert done.stdout == "" and not Path("c.json").exists()


@pytest.mark.parametrize(
    "flags, said",
    [
        ("", "--rule is missing"),
        ("--rule greedy", "Did you mean greedy-parity"),
        ("--rule divisor --method hare", "unknown method"),
        ("--rule divisor --threshold 5", "write the % sign"),
        ("--rule divisor --threshold 5% --exempt Z", "names no party"),
        ("--rule divisor --winner-takes-one", "does not apply"),
        ("--rule divisor --seats 4", "--seats says 4"),
        ("--rule divisor --column votes=Total", "names no column"),
        ("--rule divisor --column votes", "joined by ="),
        ("--rule divisor absent.csv", "absent.csv: can't be read"),
        ("--rule divisor --certificate votes.csv", "already reads or writes"),
        ("--rule divisor --certificate c.json --report nowhere/r.html", "can't be written"),
        ("--rule divisor votes.csv", "already read"),
    ],
)
def test_bad_options(run, table, flags, said):
    path = table(f"district,{PARTIES} / N,1,A,5,1")
    assert said in run("audit", path, *flags.split(), status=2).stderr
    assert [file.name for file in Path().iterdir()] == [path]


@pytest.mark.parametrize(
    "error, status", [(MemoryError, 2), (ZeroDivisionError, 4), (KeyboardInterrupt, 130)]
)
def test_no_crash_looks_like_a_verdict(run, table, monkeypatch, error, status):
    def crash(*arguments):
        raise error

    monkeypatch.setattr("seatproof.cli.counting.result_text", crash)
    assert not run(
        "audit", table("seats,party,votes,elected / 1,A,1,1"), "--rule", "divisor", status=status
    ).stdout


def test_one_row_past_the_limit_is_refused(run, table, monkeypatch):
    monkeypatch.setattr("seatproof.readers.limits.ROWS", 2)
    run("allocate", table("seats,party,votes / 1,A,1 / 1,B,2"), "--rule", "divisor")
    done = run("allocate", table("seats,party,votes / 1,A,1 / 1,B,2 / 1,C,4"), "--rule", "divisor", status=2)
    assert "more than 2 rows" in done.stderr
