"""`seatproof dispute`, as a petitioner uses it."""

import csv
import json
import re
import shlex
from collections import Counter
from html import unescape
from pathlib import Path

import pytest

import seatproof
from tests.evidence.test_evidence import alone
from tests.filing.test_folders import hash_again
from tests.readers.test_official_files import eml

VOTES = "district,seats,party,votes / North,3,A,900 / North,3,B,250 / South,1,A,40 / South,1,B,30"
PEOPLE = "seats,party,candidate,votes / 1,A,a1,50 / 1,A,a2,20 / 1,B,b1,60"
STATIONS = "district,station,A,B / North,1,50,10 / North,2,10,40 / South,1,9,1 / South,7,1,2"
DIVISOR = ("--rule", "divisor")


@pytest.fixture
def answers(run, table):
    """Each contest of the JSON. The evidence must check too, alone and as a folder."""

    def ask(votes, *flags, status=0):
        folder = f"e{len(list(Path().iterdir()))}"
        files = votes if isinstance(votes, list) else [table(votes)]
        found = run("dispute", *files, *flags, "--format", "json", "--evidence", folder, status=status).json()
        assert found["format"] == "seatproof.dispute/1"
        assert alone(f"{folder}/checker.py", f"{folder}/certificate.json").stdout.startswith("valid")
        run("verify", folder)
        return found["contests"]

    return ask


def test_a_stated_change_gives_the_seats_before_and_after(answers, table, run):
    changes = table("district,party,change / North,B,+51 / South,a,-9", "changes.csv")
    north, south = answers(VOTES, *DIVISOR, "--changes", changes, status=1)
    assert (north["answer"], north["before"], north["after"], north["change"]) == (
        "changes",
        [[3, 0]],
        [[2, 1]],
        ["0", "51"],
    )
    assert (south["answer"], south["change"]) == ("unchanged", ["-9", "0"])
    printed = run("dispute", "votes.csv", *DIVISOR, "--changes", changes, status=1).stdout
    assert "Gains: B from 0 to 1." in printed and "The two counts part at step 1" in printed
    assert "lawful" not in printed.splitlines()[-1]


@pytest.mark.parametrize("word, after", [("ineligible", [0, 1, 0]), ("void", [0, 0, 1])])
def test_an_ineligible_candidate_leaves_the_votes_with_the_list_and_a_void_one_does_not(
    answers, table, word, after
):
    changes = table(f"candidate,change / a1,{word}", "changes.csv")
    (found,) = answers(PEOPLE, "--rule", "chile-congress", "--changes", changes, status=1)
    assert (found["before"], found["after"]) == ([[1, 0, 0]], [after])


def test_the_column_ineligible_follows_p_19a(run, table):
    votes = (
        "seats,party,position,candidate,votes,ineligible,elected / 2,A,1,a1,90,x,0 / "
        "2,A,2,a2,1,,1 / 2,B,1,b1,9,,1"
    )
    done = run("audit", table(votes), "--rule", "netherlands-council", "--explain", "--evidence", "e")
    assert "P 19a" in done.stdout and "is a reading" not in done.stderr
    run("verify", "e")
    assert "is a reading" in run("audit", "votes.csv", "--rule", "chile-congress").stderr


def test_a_recount_is_matched_by_names_in_any_order_and_may_be_of_one_district(answers, table):
    recount = table("party,district,votes / b,North,301 / A,North,899", "recount.csv")
    north, south = answers(VOTES, *DIVISOR, "--recount", recount, status=1)
    assert (north["change"], north["after"], south["answer"]) == (["-1", "51"], [[2, 1]], "unchanged")


def test_a_station_is_annulled_and_a_budget_comes_on_top(answers):
    flags = (*DIVISOR, "--seats", 1, "--sum")
    north, south = answers(STATIONS, *flags, "--annul", 1, "--district", "North", status=1)
    assert (north["change"], north["after"], south["change"]) == (["-50", "-10"], [[0, 1]], ["0", "0"])
    assert [c["answer"] for c in answers(STATIONS, *flags, "--annul", 7, "--added", 7)] == [
        "cannot-change"
    ] * 2
    _, south = answers(STATIONS, *flags, "--annul", 7, "--added", 8, status=1)
    assert (south["answer"], south["change"]) == ("could-change", ["-1", "6"])


@pytest.mark.parametrize("station", ["SB2", "2", "0001::SB2", "School"])
def test_a_station_of_an_eml_count_is_annulled_by_its_id_or_its_name(answers, table, station):
    def selections(*votes):
        lists = (
            f'<AffiliationIdentifier Id="{n}"/><ValidVotes>{cast}</ValidVotes>'
            for n, cast in enumerate(votes, 1)
        )
        return "".join(f"<Selection>{each}</Selection>" for each in lists)

    units = [("SB1", "Hall", 10, 30), ("SB2", "School", 50, 5)]
    stations = "".join(
        f'<ReportingUnitVotes><ReportingUnitIdentifier Id="0001::{code}">Stembureau '
        f"{name}</ReportingUnitIdentifier>"
        f"{selections(*votes)}</ReportingUnitVotes>"
        for code, name, *votes in units
    )
    count = table(eml("510b", f"<TotalVotes>{selections(60, 35)}</TotalVotes>{stations}"), "count.xml")
    (found,) = answers([count], "--rule", "netherlands-council", "--seats", 1, "--annul", station, status=1)
    assert (found["change"], found["after"]) == (["-50", "-5"], [[0, 1]])


def test_a_budget_may_lie_in_one_district_and_says_which_seats_are_safe(answers):
    north, south = answers(VOTES, *DIVISOR, "--added", 60, "--district", "North", status=1)
    assert (north["answer"], north["fewest_seats"], north["most_seats"]) == ("could-change", [2, 0], [3, 1])
    assert south["answer"] == "cannot-change"


def test_what_is_neither_proved_nor_shown_is_undecided(run, table):
    law = (
        "from seatproof.law import * / def mine(count, table): / "
        "    return count.top('1', table, 1, by=lambda row: row.votes * row.votes) / LAW = Law('mine', mine)"
    )
    votes = table("seats,party,votes / 1,A,90000 / 1,B,10")
    assert (
        "undecided"
        in run("dispute", votes, "--rule", table(law, "mine.py"), "--moved", 40000, status=5).stdout
    )


@pytest.mark.parametrize(
    "votes, flags, content, complaint",
    [
        (
            VOTES,
            "--changes",
            "district,party,change / Nort,A,1",
            "row 2: there is no district 'Nort'. The nearest: 'North'",
        ),
        (
            VOTES,
            "--changes",
            "district,party,change / South,B,-20 / South,B,-11",
            "row 3: 31 votes are taken from B, and only 30",
        ),
        (VOTES, "--changes", "party,change / A,5", "this names A and A"),
        (VOTES, "--changes", "district,party,change / North,A,many", "not 'many'"),
        (VOTES, "--changes", "party,votes / A,5", "needs a column change"),
        (VOTES, "--recount", "district,party,votes / North,X,5", "a count of another election"),
        (VOTES, "--recount", "district,party,votes / North,A,5", "the recount lacks B"),
        (VOTES, "--added 1 --district Sud", None, "there is no district 'Sud'"),
        (VOTES, "--annul 1", None, "--annul needs polling stations"),
        (VOTES, "", None, "say what is disputed"),
        (
            STATIONS,
            "--sum --seats 1 --annul 17",
            None,
            "there is no polling station '17'. The nearest: '7' and '1'",
        ),
        (STATIONS, "--sum --seats 1 --annul 1", None, "in each of North and South. Give --district"),
    ],
)
def test_bad_input_names_its_cause(run, table, votes, flags, content, complaint):
    more = [table(content, "second.csv")] if content else []
    assert complaint in run("dispute", table(votes), *DIVISOR, *flags.split(), *more, status=2).stderr


@pytest.mark.parametrize("code, word", [("en", "hypothetical"), ("es", "hipotético"), ("de", "hypothetisch")])
def test_the_report_opens_with_the_answer_and_writes_itself_again(run, table, monkeypatch, code, word):
    changes = table("district,party,change / South,B,+1", "changes.csv")
    done = run(
        "dispute",
        table(VOTES),
        *DIVISOR,
        "--changes",
        changes,
        "--moved",
        5,
        "--language",
        code,
        "--evidence",
        "e",
        status=1,
    )
    report = Path("e/report.html").read_text(encoding="utf-8")
    heading = unescape(re.search("<h1.*?>(.*?)</h1>", report)[1])
    assert (re.sub("“.*”", "divisor", heading) if code == "en" else heading) == done.stdout.splitlines()[-2]
    assert word in report and 'class="budget"' in report
    monkeypatch.chdir("e")
    run(*shlex.split(unescape(re.search("<pre>seatproof (.*)</pre>", report)[1])), status=1)
    assert Path("again/certificate.json").read_bytes() == Path("certificate.json").read_bytes()


def test_a_folder_whose_changes_are_not_the_certificates_is_refused(run, table):
    changes = table("district,party,change / South,B,+1", "changes.csv")
    run("dispute", table(VOTES), *DIVISOR, "--changes", changes, "--evidence", "e")
    document = json.loads(Path("e/certificate.json").read_text())
    document["contests"][1]["dispute"]["stated"]["votes"]["1"] = "0"
    Path("e/certificate.json").write_text(json.dumps(document))
    hash_again("e")
    assert "do not give the stated change" in run("verify", "e", status=1).stdout


def test_one_vote_could_elect_an_independent(answers, run):
    votes = (
        "seats,region,district,party,independent,votes / 5,N,,A,0,600 / 5,N,,B,0,500 / "
        "5,N,1,I,1,499 / 5,N,1,B,0,500"
    )
    (found,) = answers(votes, "--rule", "germany-bundestag", "--added", 1, status=1)
    assert found["change"] == ["0", "0", "1", "0"]
    assert seatproof.allocate("votes.csv", "germany-bundestag").contests[0].margin.votes == 1


@pytest.mark.parametrize(
    "name, rule, margins",
    [
        ("national/spain-2019-11.csv", "spain-congress", {"Melilla": 91, "Bizkaia": 101}),
        ("divisor/portugal-councils-2025.csv", "divisor", {"Alvito": 3, "Amares": 4}),
        # Four ballots make 4,652 / 4 equal to 1,163, and the statute leaves that seat with the smaller list.
        ("divisor/portugal-councils-2025.csv", "portugal-local", {"Amares": 5}),
        ("chile/deputies-2025.csv", "chile-congress", {"27": 45}),
        ("chile/convention-2021.csv", "chile-convention-2021", {"6": 11, "22": 281}),
        ("national/netherlands-house-2021.csv", "netherlands-house", {"": 1742}),
        ("national/denmark-2015.csv", "denmark-folketing", {"": 45}),
    ],
)
def test_the_ballots_to_move_in_real_elections(data, name, rule, margins):
    contests = {found.contest.name: found for found in seatproof.allocate(data / name, rule).contests}
    for district, votes in margins.items():
        (margin,) = [
            found.margin_moved for known, found in contests.items() if known.split(" ")[-1] == district
        ]
        assert (margin.votes, margin.at_least) == (votes, votes)


@pytest.mark.large
def test_bsws_margin_and_its_whole_effect(data):
    rule = seatproof.rule("germany-bundestag", exempt="SSW")
    (found,) = seatproof.allocate(data / "national/germany-2025.csv", rule, margins_for="BSW").contests
    assert (found.margin.votes, found.margin_moved.votes, found.margin.seats) == (10_031, 9529, 34)
    assert sorted(found.margin.by_party.values()) == [-8, -8, -7, -5, -3, -3, 34]


def test_madrids_null_ballots_could_have_mattered(answers, data):
    openpyxl = pytest.importorskip("openpyxl")
    (path,) = (data / "official-files/spain-2023").iterdir()
    rows = list(openpyxl.load_workbook(path, read_only=True).active.values)
    header = next(number for number, row in enumerate(rows) if "Votos" in row)
    (madrid,) = [row for row in rows if str(row[2]).strip() == "Madrid"]
    parties = {
        rows[header - 1][n]: madrid[n]
        for n, title in enumerate(rows[header])
        if title == "Votos" and madrid[n]
    }
    parties["(blank)"] = madrid[rows[header].index("Votos en blanco")]
    votes = " / ".join(["seats,party,votes", *(f'37,"{name}",{cast}' for name, cast in parties.items())])
    (found,) = answers(votes, "--rule", "spain-congress", "--added", 30_302, status=1)
    assert {e["party"]: more for e, more in zip(found["entries"], found["change"]) if more != "0"} == {
        "PSOE": "1340"
    }


def test_norways_second_count_moved_three_seats(answers, data, table):
    paths = []
    for number, path in enumerate(sorted((data / "official-files/norway").iterdir())):
        rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
        seats = Counter()
        for row in rows:
            seats[row["Fylkenavn"]] += int(row["Antall mandater"] or 0)
        lines = (
            f"{r['Fylkenavn']},{seats[r['Fylkenavn']]},{r['Partikode']},{r['Antall stemmer totalt']}"
            for r in rows
            if r["Partikode"] != "BLANKE"
        )
        paths.append(table(" / ".join(["district,seats,party,votes", *lines]), f"{number}.csv"))
    (found,) = answers(paths[:1], "--rule", "norway-storting", "--recount", paths[1], status=1)
    gains = [
        e["district"] for e, old, new in zip(found["entries"], *found["before"], *found["after"]) if new > old
    ]
    assert sorted(gains) == ["Akershus", "Nord-Trøndelag", "Nordland"]
