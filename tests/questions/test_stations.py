"""Polling stations: each kind of fault is found where it is, and the answer on whether it matters holds."""

import csv
import hashlib
import io
import json
import random
import re
from collections import Counter
from itertools import combinations, product
from pathlib import Path

import pytest

import seatproof
from seatproof.tell.reconciliation_outputs import reconciliation_json
from tests.effort import quick_and_large
from tests.evidence.test_evidence import alone

DIVISOR = "--rule", "divisor"
HEADER = "district,station,Electors,Ballots cast,Invalid,Valid votes,A,B,C"
THIRD = "North,3,500,400,0,400,200,150,50"
FAULTY = (
    f"{HEADER} / North,1,400,310,10,300,150,100,50 / North,2,300,250,5,245,900,100,45 / {THIRD} / {THIRD}"
)
OFFICIAL = "district,party,seats / North,A,4 / North,B,1 / North,C,0"
FIGURES = ["electors", "admitted", "invalid", "blank", "valid"]
PARTIES = ["A", "B", "C"]


def reconciled(text, rule="divisor", **more):
    election = seatproof.read(io.BytesIO(text.replace(" / ", "\n").encode()), sum=True)
    return reconciliation_json(seatproof.reconcile(election, rule, **more))


def found_in(told):
    return {(one["district"], one["station"], one["kind"], one["ballots"]) for one in told["discrepancies"]}


def test_a_station_that_is_there_twice_and_one_with_too_many_votes(run, table):
    words = table(FAULTY), *DIVISOR, "--seats", 5, "--official", table(OFFICIAL, "official.csv")
    told = run("reconcile", *words, "--format", "json", status=1).json()
    assert (told["format"], told["answer"]) == ("seatproof.reconciliation/1", "could-change")
    assert found_in(told) == {
        ("North", "3", "twice", 400),
        ("North", "2", "sum", 800),
        ("North", "2", "more-than-electors", 750),
    }
    assert {"district": "North", "station": "2"} in told["recount"]
    verdict = run("audit", *words, "--sum").stdout.splitlines()[-1]
    assert "is there twice: 3 (North)" in verdict and "reconcile" in verdict


def sound_stations(chance):
    stations = []
    for district, number in product(["North", "South"], range(1, chance.randint(3, 6))):
        own = {party: chance.randint(20, 300) for party in PARTIES}
        own |= {"valid": sum(own.values()), "invalid": chance.randint(0, 9), "blank": chance.randint(0, 9)}
        own["admitted"] = own["valid"] + own["invalid"] + own["blank"]
        stations.append(
            own | {"district": district, "station": str(number), "electors": own["admitted"] + 50}
        )
    return stations


def wide(stations):
    columns = ["district", "station", *FIGURES, *PARTIES]
    return [["seats", *columns], *([3, *map(one.get, columns)] for one in stations)]


def tidy(stations):
    columns = ["district", "station", *FIGURES]
    rows = ([3, *map(one.get, columns), party, one[party]] for one in stations for party in PARTIES)
    return [["seats", *columns, "party", "votes"], *rows]


def tidy_with_rows_of_figures(stations):
    names = {"Inscritos": "electors", "Votantes": "admitted", "Nulos": "invalid", "En blanco": "blank"}
    names = dict(zip(PARTIES, PARTIES)) | names | {"Votos válidos": "valid"}
    rows = (
        [3, one["district"], one["station"], name, one[key]]
        for one in stations
        for name, key in names.items()
    )
    return [["escaños", "distrito", "mesa", "partido", "votos"], *rows]


def as_text(rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def published_for(stations):
    lines = [["district", *PARTIES, "blank"]]
    for district in ("North", "South"):
        here = [one for one in stations if one["district"] == district]
        lines.append([district, *(sum(one[name] for one in here) for name in (*PARTIES, "blank"))])
    return io.BytesIO(as_text(lines).encode())


def plant(kind, stations, at, size):
    """It gives the number of ballots that the discrepancy is of."""
    if kind == "twice":
        stations.append(dict(at))
        return at["admitted"]
    if kind == "district-total":
        stations.remove(at)
        return at["valid"] + at["blank"]
    key, value = {
        "more-ballots": ("admitted", at["admitted"] - size),
        "fewer-ballots": ("admitted", at["admitted"] + size),
        "sum": ("A", at["A"] - size),
        "more-than-electors": ("electors", at["admitted"] - size),
    }[kind]
    at[key] = value
    return size


@pytest.mark.parametrize("number", quick_and_large(3, 60))
@pytest.mark.parametrize("layout", [wide, tidy, tidy_with_rows_of_figures])
def test_each_fault_is_found_at_its_station_and_a_sound_table_has_none(layout, number):
    chance = random.Random(layout.__name__)
    kinds = ["more-ballots", "fewer-ballots", "sum", "more-than-electors", "twice", "district-total"]
    for _, kind in product(range(number), kinds):
        stations = sound_stations(chance)
        totals = published_for(stations).getvalue()
        sound = reconciled(as_text(layout(stations)), published=io.BytesIO(totals))
        assert (sound["answer"], sound["discrepancies"], sound["recount"]) == ("adds-up", [], [])
        at = chance.choice(stations)
        ballots = plant(kind, stations, at, chance.randint(1, 20))
        is_held_to_totals = kind in ("twice", "district-total")
        told = reconciled(
            as_text(layout(stations)), published=io.BytesIO(totals) if is_held_to_totals else None
        )
        station = None if kind == "district-total" else at["station"]
        assert found_in(told) == {(at["district"], station, kind, ballots)}


def can_turn(votes, gaps):
    """One seat between A and B. A tie is a change, and a station can lose only the votes that it counted."""
    lead = sum(a - b for a, b in votes)
    ahead = 0 if lead > 0 else 1
    return sum(-gap if gap < 0 else min(gap, votes[place][ahead]) for place, gap in gaps.items()) >= abs(lead)


@pytest.mark.parametrize("number", quick_and_large(40, 600))
def test_the_answer_and_the_stations_to_recount_hold_against_every_list(number):
    chance, seen = random.Random(5), Counter()
    while seen.total() < number:
        votes = [(chance.randint(0, 12), chance.randint(0, 12)) for _ in range(chance.randint(2, 9))]
        gaps = {n: gap for n, (a, b) in enumerate(votes) if (gap := min(chance.randint(-5, 5), a + b))}
        if not gaps or sum(a - b for a, b in votes) == 0:
            continue
        rows = [f"{n},1,{a + b - gaps.get(n, 0)},0,{a + b},{a},{b}" for n, (a, b) in enumerate(votes)]
        told = reconciled(" / ".join(["station,seats,admitted,invalid,valid,A,B", *rows]))
        seen[told["answer"]] += 1
        assert told["answer"] in (
            "could-change" if can_turn(votes, gaps) else "cannot-change",
            "undecided",
        ), rows

        def is_enough(recounted, votes=votes, gaps=gaps):
            return not can_turn(votes, {n: gap for n, gap in gaps.items() if n not in recounted})

        recount = [int(one["station"]) for one in told["recount"]]
        assert is_enough(recount), rows
        if told["recount_is_shortest"] and recount:
            assert not any(map(is_enough, combinations(gaps, len(recount) - 1))), rows
    assert seen["could-change"] and seen["cannot-change"] and 10 * seen["undecided"] <= number


def test_a_figure_that_is_absent_is_not_a_zero():
    rows = "1,1,,0,100,60,40 / 2,1,105,,100,60,40 / 3,1,95,,100,61,39 / 4,1,100,0,,70,30"
    told = reconciled(f"station,seats,admitted,invalid,valid,A,B / {rows}")
    assert found_in(told) == {("", "3", "more-ballots", 5)}
    assert told["unchecked"] == {"admitted": 3, "valid": 1, "candidates": 4, "electors": 4, "total": 4}


def test_the_electors_are_no_ceiling_where_voters_choose_their_station():
    stations = "station,seats,electors,invalid,valid,A,B / 1,9,50,0,100,60,40 / 2,9,500,0,90,50,40"
    assert found_in(reconciled(stations)) == {("", "1", "more-than-electors", 50)}
    assert reconciled(stations, "netherlands-council")["answer"] == "adds-up"


def test_valid_votes_may_include_the_blank_ones():
    rows = "1,1,104,1,3,103,60,40 / 2,1,97,2,5,95,50,40 / 3,1,92,0,2,92,50,41"
    told = reconciled(f"mesa,escaños,votantes,nulos,en blanco,válidos,A,B / {rows}")
    assert found_in(told) == {("", "3", "sum", 1)}


def test_a_name_without_a_number_may_be_that_of_two_stations():
    rows = "School,1,60,40 / School,1,50,45 / 7,1,30,20 / 7,1,31,20"
    assert found_in(reconciled(f"station,seats,A,B / {rows}")) == {("", "7", "twice", 51)}


def test_pointers_say_whether_they_could_matter_and_never_change_the_answer():
    usual = [f"{n},1,300,0,0,300,160,140" for n in range(1, 4)]
    odd = ["4,1,100,3,2,95,50,45", "5,1,400,0,100,300,160,140", "6,1,20,0,0,20,0,20"]
    told = reconciled(" / ".join(["station,seats,admitted,invalid,blank,valid,A,B", *usual, *odd]))
    assert told["answer"] == "adds-up"
    # A leads by 65.
    assert {(one["station"], one["kind"], one["could_matter"]) for one in told["pointers"]} == {
        ("4", "invalid", False),
        ("5", "blank", True),
        ("6", "share", False),
    }


def test_two_candidates_may_be_swapped():
    def rows(station, first, second):
        votes = zip(["A1", "A2", "A3"], [first, second, 20])
        return [f"1,{station},A,{place},{name},{n}" for place, (name, n) in enumerate(votes, 1)]

    stations = [*rows(1, 60, 2), *rows(2, 60, 2), *rows(3, 3, 130)]
    told = reconciled(
        " / ".join(["seats,station,party,position,candidate,votes", *stations]), "finland-eduskunta"
    )
    (swap,) = (one for one in told["pointers"] if one["kind"] == "swap" and one["station"] == "3")
    assert "A2 and A1 of A may be swapped" in swap["text"] and swap["could_matter"] is True


@pytest.mark.parametrize(
    "votes, flags, complaint",
    [
        (
            "seats,party,votes / 1,A,5 / 1,B,3",
            [],
            "votes.csv: there are no polling stations. That takes an EML",
        ),
        ("station,seats,admitted,A,B / 1,1,9,5,4 / 2,1,many,5,4", [], "votes.csv, row 3, column 3"),
        ("station,seats,admitted,A,B / 1,1,9,5,4 / 2,1,-9,5,4", [], "votes.csv, row 3, column 3"),
        ("station,seats,admitted,Votantes,A,B / 1,1,9,9,5,4", [], "the column admitted is there twice"),
        (
            "station,seats,admitted,party,votes / 1,1,9,A,5 / 1,1,8,B,4",
            [],
            "row 3: admitted is 8 here, and 9",
        ),
        (
            "station,seats,A,B / 1,1,5,4",
            ["--published", "totals.csv"],
            "totals.csv, row 3: Z is not in the votes",
        ),
    ],
)
def test_bad_input_names_its_file_row_and_cause(run, table, votes, flags, complaint):
    table("party,votes / A,5 / Z,4", "totals.csv")
    assert complaint in run("reconcile", table(votes), *DIVISOR, *flags, status=2).stderr


CLOSE = "station,seats,admitted,invalid,valid,A,B / =1,1,110,0,100,52,48 / <b>2,1,101,0,100,50,50"


@pytest.mark.parametrize(
    "language, opening", [("en", "Count again"), ("de", "Nachzuzählen"), ("es", "recontar")]
)
def test_the_evidence_stands_alone_and_opens_with_the_stations_to_recount(run, table, language, opening):
    run("reconcile", table(CLOSE), *DIVISOR, "--evidence", "filed", "--language", language, status=1)
    assert "1 could-change" in alone("filed/checker.py", "filed/certificate.json").stdout
    second = "filed/after-recount/checker.py", "filed/after-recount/certificate.json"
    assert "1 cannot-change" in alone(*second).stdout
    assert run("verify", "filed").stdout.startswith("valid") and "; but" not in run("verify", "filed").stdout
    report = Path("filed/report.html").read_text(encoding="utf-8")
    assert report.index("<h1") < report.index(opening) < report.index("<table") and "<b>2" not in report


def test_the_csv_is_the_table_of_discrepancies(run, table):
    rows = list(
        csv.DictReader(
            io.StringIO(run("reconcile", table(CLOSE), *DIVISOR, "--format", "csv", status=1).stdout)
        )
    )
    assert [(row["station"], row["kind"], row["ballots"], row["recount"]) for row in rows] == [
        ("'=1", "fewer-ballots", "10", "1"),
        ("<b>2", "fewer-ballots", "1", "0"),
    ]


def test_a_folder_whose_budgets_are_not_its_discrepancies_is_invalid(run, table):
    """The certificate of a smaller gap is valid by itself."""
    for folder, admitted in (("filed", "103"), ("other", "102")):
        run(
            "reconcile",
            table(CLOSE.replace("110", admitted).replace("101", "100")),
            *DIVISOR,
            "--evidence",
            folder,
        )
    true, smaller = (
        json.loads(Path(folder, "certificate.json").read_text()) for folder in ("filed", "other")
    )
    true["dispute"] = smaller["dispute"]
    Path("filed/certificate.json").write_text(json.dumps(true, sort_keys=True, separators=(",", ":")) + "\n")
    digest = hashlib.sha256(Path("filed/certificate.json").read_bytes()).hexdigest()
    sums = Path("filed/SHA256SUMS")
    sums.write_text(re.sub(r"\w+(?=  certificate.json)", digest, sums.read_text()))
    assert "do not give its budgets" in run("verify", "filed", status=1).stdout


def published(run, data, name, *words, status=0):
    files = [data / f"stations/{name}-{part}.csv" for part in ("stations", "sizes", "official")]
    return run(words[0], files[0], "--sizes", files[1], "--official", files[2], *words[1:], status=status)


def gaps(told, district, kind):
    sizes = [
        one["ballots"] for one in told["discrepancies"] if (one["district"], one["kind"]) == (district, kind)
    ]
    return sum(sizes), len(sizes)


def test_polands_two_districts(run, data):
    totals = "--published", data / "stations/poland-2019-published-totals.csv"
    words = "reconcile", "--rule", "poland-sejm", "--coalition", "KO", *totals, "--format", "json"
    told = published(run, data, "poland-2019", *words).json()
    assert [gaps(told, "Okręg 14", kind)[0] for kind in ("more-ballots", "fewer-ballots")] == [6, 53]
    assert [gaps(told, "Okręg 19", kind)[0] for kind in ("more-ballots", "fewer-ballots")] == [182, 1017]
    assert gaps(told, "Okręg 19", "district-total") == (809, 1) and not told["other_seats"]
    pairs = [(one["station"], one.get("other_station")) for one in told["pointers"]]
    assert ("146511/925", "146511/933") in pairs


def test_albanias_slips_could_matter_in_tirane(run, data):
    words = "reconcile", *DIVISOR, "--threshold", "3%", "--format", "json"
    told = published(run, data, "albania-2017", *words, status=1).json()
    assert (gaps(told, "Tirane", "fewer-ballots"), gaps(told, "Tirane", "more-ballots")) == (
        (46, 21),
        (10, 7),
    )
    assert gaps(told, "Durres", "sum")[1] == 6
    assert {one["district"] for one in told["recount"]} == {"Tirane"}


def test_the_cabildos_add_up_and_their_blank_votes_count(run, data):
    rule, totals = ("--rule", "spain-municipal"), data / "stations/spain-cabildos-2019-published-totals.csv"
    told = published(
        run, data, "spain-cabildos-2019", "reconcile", *rule, "--published", totals, "--format", "json"
    ).json()
    assert told["answer"] == "adds-up" and told["unchecked"]["admitted"] == told["stations"]
    words = "audit", *rule, "--sum", "--parties", "CCa-PNC..UPLanzarote", "--margins", "--format", "json"
    contests = published(run, data, "spain-cabildos-2019", *words).json()["contests"]
    assert sorted(int(contest["margin_moved"]["votes"]) for contest in contests) == [66, 69]


def councils_files(data, name):
    return sorted((data / "official-files/netherlands").glob(f"*_{name}.eml.xml"))


def test_the_five_dutch_councils(data):
    names = "MookenMiddelaar", "ReuselDeMierden", "Rhenen", "Vlieland", "WestMaasenWaal"
    each = [
        reconciliation_json(
            seatproof.reconcile(seatproof.read(councils_files(data, name)), "netherlands-council")
        )
        for name in names
    ]
    assert sum(told["stations"] for told in each) == 61
    found = Counter((one["kind"], one["ballots"]) for told in each for one in told["discrepancies"])
    assert found == {("more-ballots", 1): 3, ("fewer-ballots", 1): 2}
    pointers = Counter(one["kind"] for told in each for one in told["pointers"])
    assert {kind: n for kind, n in pointers.items() if kind not in ("share", "swap", "opposite-gaps")} == {
        "reasons": 3
    }


def test_an_audit_says_when_the_stations_sum_gives_other_seats(run, data, table):
    def with_more(found):
        return f"<ValidVotes>{int(found[1]) + 300}<"

    files = []
    for path in councils_files(data, "WestMaasenWaal"):
        head, mark, stations = path.read_text(encoding="utf-8").partition("<ReportingUnitVotes>")
        # The first list at the first station, and its first candidate.
        text = head + mark + re.sub(r"<ValidVotes>(\d+)<", with_more, stations, count=2)
        files.append(table(text.encode(), path.name))
    verdict = run("audit", *files, "--rule", "netherlands-council").stdout.splitlines()[-1]
    assert "the sum of the polling stations gives other seats" in verdict and "reconcile" in verdict
    told = run("reconcile", *files, "--rule", "netherlands-council", "--format", "json", status=1).json()
    assert {("sum", 300), ("district-total", 300)} <= {
        (one["kind"], one["ballots"]) for one in told["discrepancies"]
    }
    assert told["other_seats"] == ["West Maas en Waal"]


def test_names_far_down_a_long_table_are_read_as_those_at_its_top():
    rows = [f"Su\u0308d,1,{n},10,0,A\u00a0B,6 / Su\u0308d,1,{n},10,0,C,{4 + (n == 399)}" for n in range(400)]
    told = reconciled(" / ".join(["district,seats,station,admitted,invalid,party,votes", *rows]))
    assert (told["stations"], found_in(told)) == (400, {("Süd", "399", "more-ballots", 1)})


def test_a_stations_id_leaves_out_the_figures_before_it():
    told = reconciled("admitted,invalid,station,seats,party,votes / 12,0,7,1,A,9 / 12,0,7,1,B,2")
    assert found_in(told) == {("", "7", "fewer-ballots", 1)}
