"""A verdict knows its limits: no label, column or missing fact gives a false verdict unseen."""

import csv
import io
import json
from pathlib import Path

import pandas
import pytest

import seatproof
from tests.evidence.test_evidence import alone

SWISS, BUNDESTAG = "switzerland-national-council", "germany-bundestag"


@pytest.fixture
def verdict(run, table):
    """The verdict's own line.

    Its caveats must be in the report's heading, the certificate and the checker too.
    """

    def audit(votes, rule, *flags, status=0):
        folder = f"e{len(list(Path().iterdir()))}"
        path = votes if isinstance(votes, Path) else table(votes)
        done = run("audit", path, "--rule", rule, *flags, "--evidence", folder, status=status)
        line = done.stdout.splitlines()[-2]
        caveats = json.loads(Path(folder, "certificate.json").read_text())["reading"].get("doubtful", [])
        checked = alone(f"{folder}/checker.py", f"{folder}/certificate.json").stdout
        assert checked.startswith("valid") and all(repr(caveat) in checked for caveat in caveats)
        assert bool(caveats) == ("Caveat:" in line or "Warning:" in line or "? " in line)
        run("verify", folder)
        return line

    return audit


@pytest.mark.parametrize(
    "rule, flags, votes",
    [
        (SWISS, (), "seats,list,party,votes,elected / 2,1,3,50,1 / 2,1,4,15,0 / 2,,1,34,0 / 2,,2,45,1"),
        (
            "divisor",
            ("--alliances",),
            "seats,list,party,votes,elected / 2,1,3,50,1 / 2,1,4,15,0 / 2,,1,34,0 / 2,,2,45,1",
        ),
        (
            SWISS,
            (),
            "seats,list,sublist,party,votes,elected / 2,L,1,3,50,1 / 2,L,1,4,15,0 / 2,L,,1,34,0 / 2,L,,2,45,1",
        ),
        *(
            (
                rule,
                (),
                "seats,list,party,candidate,votes,elected / 2,1,3,a,50,1 / 2,1,4,b,15,0 / "
                "2,,1,c,34,0 / 2,,2,d,45,1",
            )
            for rule in ("chile-congress", "divisor")
        ),
    ],
)
def test_a_party_that_stands_alone_is_never_the_group_of_its_name(verdict, run, rule, flags, votes):
    assert "is lawful" in verdict(votes, rule, *flags)
    run("audit", "votes.csv", "--rule", rule, *flags, "--certificate", "c.json")
    run("verify", "c.json")


PACTS = "Escaños,{},Partido,Candidato,Votos,Electo / 2,P,A,a1,60,1 / 2,P,B,b1,45,0 / 2,O,C,c1,50,1"


def test_pacts_are_read_or_else_named(verdict):
    assert "NOT lawful" in verdict(PACTS.format("Pacto electoral"), "chile-congress", status=1)
    said = verdict(PACTS.format("Bloque"), "chile-congress")
    assert said.startswith("Does 'Bloque' hold the lists?")


def test_an_unused_column_that_explains_a_mismatch_is_named(verdict):
    votes = "seats,Nr,party,votes,elected / 1,7,A,30,1 / 1,7,B,25,0 / 1,8,C,40,0"
    assert "With 'Nr' as the lists: The official result is lawful" in verdict(votes, SWISS, status=1)


def test_an_unused_column_that_changes_nothing_is_no_caveat(verdict):
    assert "Caveat" not in verdict(PACTS.format("Bloque").replace("45", "4"), "chile-congress")


@pytest.mark.parametrize(
    "rule, names, votes",
    [
        (
            SWISS,
            "'Green' and 'green'",
            "seats,list,sublist,party,votes,elected / 1,L,Green,A,30,0 / 1,L,green,B,25,0 / 1,L,,C,40,1",
        ),
        (
            "taiwan-councils",
            "'Plains' and 'plains'",
            "district,seats,pool,candidate,sex,votes,elected / N,1,Plains,a,M,9,1 / "
            "N,1,Plains,b,F,1,0 / S,1,plains,c,M,9,1 / S,1,plains,d,F,1,0",
        ),
        (
            "denmark-folketing",
            "'East' and 'east'",
            "region,region_seats,district,seats,party,votes,elected / East,0,N,1,A,9,1 / east,0,S,1,A,9,1",
        ),
    ],
)
def test_groups_that_are_spelt_two_ways_stand_in_the_verdict(verdict, rule, names, votes):
    assert f"{names} differ only by case" in verdict(votes, rule)


@pytest.mark.parametrize(
    "rule, flags, name",
    [
        ("taiwan-councils", (), "(blank)"),
        ("reserved-seats", ("--reserved-for", "F"), "(blank)"),
        ("germany-works-council", ("--workforce", "F=5", "--workforce", "M=6"), "Enthaltungen"),
    ],
)
def test_blank_votes_among_candidates_win_nothing(verdict, rule, flags, name):
    votes = (
        "seats,reserved_seats,candidate,sex,votes,elected / 2,1,a1,M,10,1 / 2,1,b1,F,5,1 / "
        f"2,1,c1,F,4,0 / 2,,{name},,70,0"
    )
    assert verdict(votes, rule, *flags).endswith("it matches the only lawful outcome.")


@pytest.mark.parametrize("name", ["Sonstige", "Øvrige"])
def test_a_row_of_others_counts_in_the_base_and_wins_nothing(run, table, name):
    path = table(f"region,district,party,votes / N,,A,500 / N,,B,366 / N,,C,48 / N,,{name},86 / N,1,A,1")
    advice = run("allocate", path, "--rule", BUNDESTAG)
    assert f"Is {name!r} one party?" in advice.stdout and "give --others" in advice.stdout
    assert "--ignore" not in advice.stdout
    found = run("allocate", path, "--rule", BUNDESTAG, "--others", name, "--format", "json").json()
    assert found["contests"][0]["outcomes"][0][:4] == [364, 266, 0, 0] and not found["warnings"]


def test_several_rows_of_others_become_one_and_a_small_one_is_no_caveat(table):
    path = table("seats,party,votes / 2,Others,3 / 2,A,50 / 2,X,90 / 2,B,40")
    assert seatproof.allocate(path, "divisor").caveats == []
    result = seatproof.allocate(seatproof.read(path, others=["Others", "X"]), "divisor")
    assert [(r["party"], r["votes"], r["lawful_seats"]) for r in result.records()] == [
        ("(others)", 93, 0),
        ("A", 50, 1),
        ("B", 40, 1),
    ]


@pytest.mark.parametrize(
    "rule, said",
    [
        ("sweden-riksdag", "counts in no threshold"),
        ("norway-storting", "counts in no threshold"),
        ("spain-congress", "counts among the votes cast"),
    ],
)
def test_the_note_on_blank_votes_says_what_the_law_does(table, rule, said):
    notes = seatproof.allocate(table("district,seats,party,votes / N,3,A,9 / N,3,(blank),5"), rule).notes
    assert [note for note in notes if "(blank)" in note] == [note for note in notes if said in note] != []


INDEPENDENT = (
    "seats,region,district,party,independent,struck_votes,votes,elected / "
    "5,N,,A,0,{},600,3 / 5,N,,B,0,0,500,2 / 5,N,1,I,1,,400,0 / 5,N,1,B,0,,500,1"
)


@pytest.mark.parametrize(
    "rule, votes, complaint",
    [
        (
            "denmark-folketing",
            "region,region_seats,district,seats,party,votes,elected / East,0,North,0,A,500,0 / "
            "East,0,North,0,B,300,0",
            "has no seats",
        ),
        ("sweden-riksdag", "district,seats,party,votes,elected / North,0,A,500,0", "has no seats"),
        (
            BUNDESTAG,
            "seats,region,district,party,votes,elected / 5,Bayern,,A,600,3 / 5,Bayern,,B,500,2 / "
            "5,BY,1,A,600,0 / 5,BY,1,B,500,0",
            "row 4: BY has no Land list",
        ),
        (BUNDESTAG, INDEPENDENT.format(601), "row 2: struck_votes is 601"),
        (
            "divisor",
            "=MANDATE= 3 / =DATEN= / Liste 1 900 / Andere 500 / =ENDE=",
            "row 3: expected a name, in quotation marks",
        ),
        (
            "denmark-folketing",
            "region,region_seats,district,seats,party,votes,elected / East,1000000,North,1,A,500,1",
            "limit is 10000",
        ),
        ("sweden-riksdag", "district,seats,party,votes,elected / North,10000000,A,500,1", "limit is 10000"),
    ],
)
def test_a_table_that_makes_no_sense_is_bad_input(run, table, rule, votes, complaint):
    assert complaint in run("audit", table(votes), "--rule", rule, status=2).stderr


def test_no_votes_are_struck_where_the_independent_loses(verdict):
    assert "is lawful" in verdict(INDEPENDENT.format(400), BUNDESTAG)


def test_an_nzz_file_rounds_its_voter_counts(run, table):
    path = table('=DISTRIKTOPTION= NZZ / =DISTRIKT= N / =MANDATE= 3 / =DATEN= / "Liste 1" 900 / =ENDE=')
    assert "--voter-counts rounded" in run("allocate", path, status=2).stderr
    assert "Liste 1,900" in run("convert", path).stdout


def test_files_of_another_election_are_said_to_be_so_first(run, data):
    files = sorted((data / "official-files/spain").iterdir())
    said = run("audit", *files, "--rule", "netherlands-council", status=1).stdout.splitlines()[-1]
    assert said.startswith("Caveat: these files are of another election (Spain") and "spain-congress" in said


def test_germany_without_its_exemption_fails_at_the_threshold(run, data):
    printed = run("audit", data / "national/germany-2025.csv", "--rule", BUNDESTAG, status=1).stdout
    (cause,) = [line for line in printed.splitlines() if "Decided at step" in line]
    assert "The threshold is 5%" in cause and "§ 4 (2) no. 2" in cause
    assert "is lawful if SSW is exempt from the threshold. To state that, give --exempt SSW" in printed


@pytest.mark.parametrize(
    "official, flags",
    [
        ((12, 7, 1, 0), "--exempt M --coalition C"),
        ((11, 7, 1, 1), "--exempt M"),
        ((12, 8, 0, 0), "--coalition C"),
    ],
)
def test_a_missing_exemption_or_coalition_is_named(verdict, official, flags):
    rows = (f"20,{party},{votes},{won}" for party, votes, won in zip("ABMC", (540, 340, 49, 71), official))
    table = " / ".join(["seats,party,votes,elected", *rows])
    assert verdict(table, "poland-sejm", status=1).endswith(f"give {flags}.")
    assert "is lawful" in verdict(table, "poland-sejm", *flags.split())


def test_missing_blank_votes_are_a_caveat_only_where_they_could_matter(verdict):
    votes = "seats,party,votes,elected / 37,A,600,23 / 37,B,365,{} / 37,C,30,{}"
    assert "is lawful if there were blank votes, such as 6," in verdict(
        votes.format(14, 0), "spain-congress", status=1
    )
    assert "seats are different if there were blank votes" in verdict(votes.format(13, 1), "spain-congress")
    assert "Caveat" not in verdict(votes.format(14, 0) + " / 37,(blank),15,0", "spain-congress")
    assert "Caveat" not in verdict(votes.format(13, 1).replace("C,30", "C,40"), "spain-congress")


def test_an_option_without_effect_stands_in_the_certificate(verdict):
    votes = "=MANDATE= 1 / =DATEN= / VVD 900 / =ENDE="
    result = seatproof.allocate(
        seatproof.read(io.StringIO(votes.replace(" / ", "\n")), ignore="VVD"), "portugal-local"
    )
    assert json.loads(seatproof.certificate(result))["reading"]["doubtful"] == [
        "--ignore VVD has no effect on these files"
    ]
    assert "--others Z has no effect" in verdict(
        "seats,party,votes,elected / 1,A,2,1", "divisor", "--others", "Z"
    )


@pytest.mark.parametrize(
    "seats, status, said", [((8, 1), 1, "result is lawful if"), ((9, 0), 0, "seats are different if")]
)
def test_a_verdict_that_turns_on_the_reading_of_p_9_names_it(verdict, seats, status, said):
    votes = "party,votes,max_seats,elected / A,290,1,1 / B,305,1,1 / C,625,12,{} / D,5,3,1 / E,4,3,{}".format(
        *seats
    )
    line = verdict(votes, "netherlands-council", "--seats", 12, status=status)
    assert f"{said} the text is read otherwise, so that a seat under P 9 counts" in line


def test_a_list_that_ran_out_of_candidates_is_tried(verdict):
    votes = "seats,party,votes,elected / 5,A,600,2 / 5,B,400,3"
    assert "is lawful if A had no more candidates" in verdict(votes, "netherlands-council", status=1)


def test_a_refutation_in_a_large_tie_says_what_it_leans_on(verdict):
    votes = "seats,party,votes,elected / " + " / ".join(f"10,P{n},7,{2 * (n < 5)}" for n in range(20))
    assert "compact description of the outcomes" in verdict(votes, "divisor", status=1)
    assert "no later step undoes one that it calls final" in verdict(votes, "spain-congress", status=1)
    assert (
        "takes the law's word that these steps are final"
        in alone("e2/checker.py", "e2/certificate.json").stdout
    )


def test_a_margin_gives_its_whole_effect(run, data):
    flags = [
        "--rule",
        "divisor",
        "--method",
        "sainte-lague",
        "--threshold",
        "5%",
        "--exempt",
        "SSW",
        "--margins",
    ]
    assert "BSW could gain 34 seats" in run("audit", data / "divisor/bundestag-2025.csv", *flags).stdout


@pytest.mark.parametrize(
    "votes",
    [
        "party,votes / A,524 / B,171 / C,168 / D,169",
        "party,votes / A,550 / B,350 / C,200",
        "party,votes / A,550 / ESCAÑOS EN BLANCO,35 / B,200 / Votos en blanco,20",
        "party,votes\nÑuble,5\nB,3\n".encode("latin-1"),
    ],
)
def test_no_false_alarm_is_raised(table, votes):
    result = seatproof.allocate(seatproof.read(table(votes), seats=3), "divisor")
    assert result.warnings == result.caveats == []


@pytest.mark.parametrize(
    "votes, expected",
    [
        ("party,votes,Gekozen / A,5,1", "party,votes,elected / A,5,1"),
        ("Komitet,votes,Eleitos / A,5,1", "party,votes,elected / A,5,1"),
        ("Provincia,party,votes / N,A,5 / S,A,4", "district,party,votes / N,A,5 / S,A,4"),
        ("Listenverbindung,Liste,Stimmen / V,A,5 / V,B,4", "list,party,votes / V,A,5 / V,B,4"),
        ("Liste,Listenstimmen,Platz,Kandidat / A,50,1,a", "party,candidate,position,party_votes / A,a,1,50"),
        (
            "party,votes,elected / A,5,pending / B,5,pending",
            "party,votes,elected / A,5,pending / B,5,pending",
        ),
    ],
)
def test_these_headers_are_read(table, run, votes, expected):
    def records(text):
        return list(csv.DictReader(text.replace(" / ", "\n").splitlines()))

    assert records(run("convert", table(votes)).stdout) == records(expected)


@pytest.mark.parametrize(
    "marks, status", [(("pending", "pending", 0), 0), (("pending", 1, "pending"), 1), ((2, "pending", 0), 1)]
)
def test_parties_may_await_a_lot(verdict, marks, status):
    votes = "seats,party,votes,elected / 3,A,50,{} / 3,B,50,{} / 3,C,5,{}".format(*marks)
    assert ("one of several" in verdict(votes, "spain-congress", status=status)) == (status == 0)


@pytest.mark.parametrize("index, columns", [("party", "district"), ("district", "party")])
def test_a_pandas_pivot_is_read_without_its_margins(index, columns):
    rows = [("N", "A", 500), ("N", "B", 300), ("S", "A", 100), ("S", "B", 700), ("S", "C", 60)]
    frame = pandas.DataFrame(rows, columns=["district", "party", "votes"])
    pivot = frame.pivot_table("votes", index, columns, aggfunc="sum", margins=True, fill_value=0)
    result = seatproof.allocate(seatproof.read(pivot, seats=2), "divisor")
    assert {(r["district"], r["party"], r["votes"]) for r in result.records() if r["votes"]} == set(rows)
    assert result.caveats == []


def test_taiwans_rounding_is_named_where_it_decides():
    votes = "party,party_votes,position,candidate,sex / A,95005,1,a,F / B,4995,1,b,F"
    result = seatproof.allocate(
        seatproof.read(io.StringIO(votes.replace(" / ", "\n")), seats=20), "taiwan-party-list"
    )
    assert "rounds the percentage" in result.caveats[0]
