"""No verdict rests on a guess: what a table leaves open is asked, and a remedy is tried before it is offered."""

import json
import shlex
from collections import Counter
from pathlib import Path
from random import Random

import pytest

import seatproof
from tests.effort import quick_and_large
from tests.publishing import published

POLISH = "Lista;Głosy;Mandaty / Alfa;52 310;3 / Beta;33 120;2 / Gamma;9 050;0 / Liczba wyborców;136 996;"
ROMANIAN = (
    "party,votes,Mandate / A,5200,3 / B,3100,2 / C,1500,0 / Vot gol,100, / Voturi exprimate,9900, / "
    "Voturi nule,60, / Total,9960,5 / Abţinere,3540, / Înregistrat,13500,"
)
MERGED = "{};Lista;Głosy;Mandaty / Adorf;A1;900;1 / Adorf;A2;895;0 / Bdorf;B1;110;1 / Bdorf;B2;20;0"
LISTS = (
    "seats,party,party_votes,candidate,votes,elected / 3,A,700,A1,200,1 / 3,A,700,A2,100,1 / "
    "3,B,300,B1,290,1 / 3,B,300,B2,280,0"
)
DIVISOR = "--rule", "divisor"


def commands_in(refusal):
    return [shlex.split(line)[1:] for line in refusal.splitlines() if line.startswith("    seatproof ")]


@pytest.mark.parametrize(
    "votes, method, asked",
    [
        (POLISH, "dhondt", "Is 'Liczba wyborców' a party?"),
        (
            ROMANIAN,
            "dhondt",
            "Are 'Vot gol', 'Voturi exprimate', 'Voturi nule', 'Abţinere' and 'Înregistrat' parties?",
        ),
        (MERGED.format("Gmina"), "dhondt", "Does 'Gmina' hold the districts?"),
        (MERGED.format("Provincia"), "dhondt", "Does 'Provincia' hold the districts?"),
        (LISTS, "sainte-lague", "Does the column 'party_votes' hold the lists' votes?"),
    ],
)
def test_the_question_is_the_headline_and_each_answer_gives_its_verdict(run, table, votes, method, asked):
    audit = "audit", table(votes), *DIVISOR, "--method", method
    assert run(*audit, "--evidence", "filed", status=1).stdout.splitlines()[-2].startswith(asked)
    assert Path("filed/README.txt").read_text(encoding="utf-8").startswith(asked)
    run("verify", "filed")
    assert asked in run(*audit, "--strict", status=2).stderr

    (question,) = run(*audit, "--format", "json", status=1).json()["open_questions"]
    assert [answer["verdict"] for answer in question["answers"]] == ["mismatch", "match"]
    for answer, status in zip(question["answers"], (1, 0)):
        assert (
            run(*audit, *answer["flags"], "--strict", "--format", "json", status=status).json()[
                "open_questions"
            ]
            == []
        )


def test_a_dispute_is_asked_under_each_answer(run, table):
    asking = "dispute", table(MERGED.format("Gmina")), *DIVISOR, "--moved", 3
    (question,) = run(*asking, "--format", "json", "--evidence", "filed").json()["open_questions"]
    assert [answer["verdict"] for answer in question["answers"]] == ["cannot-change", "could-change"]
    assert run(*asking).stdout.splitlines()[-1].startswith("Does 'Gmina' hold the districts?")
    run("verify", "filed")
    run(*asking, "--strict", status=2)


def test_a_dispute_of_the_lists_own_votes(run, table):
    """A's third quotient is 700/5 = 140 and its second 233.3, against B's second, 100. 401 more give B two."""
    asking = (
        "dispute",
        table(LISTS + " / 3,A,700,A3,1,0"),
        *DIVISOR,
        "--method",
        "sainte-lague",
        "--party-votes",
    )
    question = "--threshold", "5%", "--unit", "votes", "--gain", "B", "--added"
    run(*asking, *question, 399, "--evidence", "filed")
    run("verify", "filed")
    run(*asking, *question, 401, status=1)


@pytest.mark.parametrize(
    "votes",
    [
        "party,votes,%,elected / A,5200,53.1,2 / B,3100,31.6,3 / C,1500,15.3,0",
        "party,votes,elected / A,5200,4 / B,3100,1 / C,2900, / Total,11200,5",
        "party,votes,elected / A,9000,0 / B,3100,3 / C,1500,2",
    ],
)
def test_a_plainly_unlawful_result_has_no_question_to_hide_behind(run, table, votes):
    said = run("audit", table(votes), *DIVISOR, "--strict", status=1)
    assert (
        said.stdout.splitlines()[-1].startswith("The official result is NOT lawful")
        and "%" not in said.stderr
    )


def test_a_result_that_is_unlawful_either_way_says_what_turns_on_the_reading(run, table):
    unlawful = POLISH.replace(";3 /", ";4 /").replace(";2 /", ";1 /")
    line = run("audit", table(unlawful), *DIVISOR, "--strict", status=1).stdout.splitlines()[-1]
    assert line.startswith("The official result is NOT lawful") and "which seats are wrong depends" in line


def test_two_doubts_that_hide_each_other_are_asked_together(run, table):
    votes = "Gmina;party;votes;elected / N;A;900;1 / N;B;895;0 / S;C;110;1 / S;D;20;0 / S;Kokku;9000;"
    (question,) = run("audit", table(votes), *DIVISOR, "--format", "json", status=1).json()["open_questions"]
    assert sorted(question["answers"][1]["flags"]) == ["--column", "--ignore", "Kokku", "district=Gmina"]


def test_an_undated_file_gets_no_edition_silently(run, table):
    """The editions differ in the seats of a combination, which the later one does not know."""
    votes = "seats,list,party,votes,elected / 9,,A,445,{} / 9,L,B,235,{} / 9,L,C,220,2"
    rule = "--rule", "netherlands-council"
    same = table("seats,party,votes,elected / 9,A,500,5 / 9,B,400,4")
    assert "the editions 2016 and 2017 agree" in run("audit", same, *rule, "--evidence", "same").stdout
    found = run(
        "audit", table(votes.format(4, 3)), *rule, "--format", "json", "--evidence", "open", status=1
    ).json()
    answers = [(answer["flags"], answer["verdict"]) for answer in found["open_questions"][0]["answers"]]
    assert answers == [(["--edition", "2017"], "mismatch"), (["--edition", "2016"], "match")]
    for folder in ("same", "open"):
        assert "edition was assumed" in run("verify", folder).stdout
    assert "no date" not in run("audit", "votes.csv", *rule, "--date", "2014-03-19", "--strict").stdout


def seats_of(found):
    return {
        f"{contest['name']}/{entry['party']}": seats
        for contest in found["contests"]
        for entry, seats in zip(contest["entries"], contest["outcomes"][0])
        if seats
    }


DOWN = "party,North,South / A,900,400 / B,500,- / C,100,300"
PORTUGAL = (
    "Círculo,,North,South / Inscritos,,2000,1500 / A,Número,900,400 / ,%,64.3,57.1 / ,md,3,2 / "
    "B,Número,500,300 / ,%,35.7,42.9 / ,md,1,1"
)
TWO = {"North/A": 3, "North/B": 1, "South/A": 2, "South/B": 1}
SPANNING = (
    "<table><tr><th>Provincia<th>Escaños<th>Partido<th>Votos<tr><td rowspan=2>North<td rowspan=2>4<td>A<td>900"
    "<tr><td>B<td>500<tr><td rowspan=2>South<td rowspan=2>3<td>A<td>400<tr><td>B<td>300</table>"
)
WHOLE = "N,4,A,900 / N,4,B,500 / S,3,A,400 / S,3,B,300 / Iberia,7,A,1300 / Iberia,7,B,800"


@pytest.mark.parametrize(
    "votes, flags, expected",
    [
        (DOWN, "--seats 3", {"North/A": 2, "North/B": 1, "South/A": 2, "South/C": 1}),
        (DOWN, "--sizes sizes.csv", {"North/A": 3, "North/B": 1, "South/A": 2, "South/C": 1}),
        (DOWN.replace("party", "Xyz"), "--seats 1 --parties A..C", {"North/A": 1, "South/A": 1}),
        (PORTUGAL, "", TWO),
        (SPANNING, "", TWO),
        ("district,seats,A,B / Party names,,Alpha,Beta / North,4,900,500", "", {"North/A": 3, "North/B": 1}),
        ("Provincia,A Votos,A Esc.,B Votos,B Esc. / North,900,3,500,1 / South,400,2,300,1", "", TWO),
        (
            "district,A Votos,A Xyz,B Votos,B Xyz / North,900,3,500,1 / South,400,2,300,1",
            "--column elected=Xyz",
            TWO,
        ),
        ("parties,votes,seats / A,900,3 (+1) / B,500,1 (−1)", "", {"/A": 3, "/B": 1}),
        (
            "commune,A,B / X,800,400 / Y,100,100",
            "--seats 4 --sum --column station=commune",
            {"/A": 3, "/B": 1},
        ),
        (
            "party,candidate,votes,elected / A,a,9,ELEITO POR QP / A,b,5,SUPLENTE / B,c,7,NÃO ELEITO",
            "",
            {"/A": 1},
        ),
        ("party,candidate,votes,elected / A,a,9,In / A,b,5,Out / B,c,7,Out", "--elected In", {"/A": 1}),
        (f"district,seats,party,votes / {WHOLE}", "", {"N/A": 3, "N/B": 1, "S/A": 2, "S/B": 1}),
        (
            "district,seats,A,B / N,4,900,500 / S,3,400,300 / Iberia,7,1300,800",
            "",
            {"N/A": 3, "N/B": 1, "S/A": 2, "S/B": 1},
        ),
    ],
)
def test_tables_as_they_are_published(run, table, votes, flags, expected):
    table("district,seats / North,4 / South,3", "sizes.csv")
    words = table(votes), *DIVISOR, *flags.split(), "--strict", "--format", "json", "--evidence", "filed"
    assert seats_of(run("allocate", *words).json()) == expected
    run("verify", "filed")


@pytest.mark.parametrize(
    "votes, flags, remedy",
    [
        (
            "Nr;ListNr;ListBez;StimmenTotal;Verb / 1;01;A Nord;26000;1 / 1;02;B Nord;18000;",
            "--seats 4",
            "votes=StimmenTotal",
        ),
        ("Zone,Party,Votes / N,A,5 / N,B,1 / S,A,2 / S,B,3", "--seats 1", "district=Zone"),
        ("Polling station,A,B / 1,5,4 / 2,3,1", "--seats 1", "--sum"),
        ("party,Xyz,Qrs / A,900,3 / B,500,1", "", "elected=Qrs"),
        ("seats,party,candidate,votes,elected / 1,A,a,9,In / 1,A,b,5,Out", "", "In"),
    ],
)
def test_a_refusal_shows_the_rows_and_ends_with_a_command_that_works(run, table, votes, flags, remedy):
    refusal = run("allocate", table(votes), *DIVISOR, *flags.split(), status=2).stderr
    assert "The first rows of votes.csv" in refusal and refusal.splitlines()[-1].endswith(remedy)
    (command,) = commands_in(refusal)
    run(*command)


@pytest.mark.parametrize(
    "votes, lack",
    [
        (DOWN, "--sizes FILE"),
        ("Xyz,Qrs / A,900 / B,500", "the number of seats is missing"),
        ("seats,party,votes / 3,A,900 / 3,B,500", "--official FILE"),
        ("Provincia,Escaños,Partido,Votos,Electos / Avila,3,PP,150110,2 / PSOE,120110,1", "slid to the left"),
    ],
)
def test_where_no_remedy_works_it_says_what_is_missing(run, table, votes, lack):
    refusal = run("audit", table(votes), *DIVISOR, status=2).stderr
    assert lack in refusal and not commands_in(refusal)


def test_a_certificate_that_counted_a_row_of_all_districts_still_opens(run, table):
    """Earlier releases left such a row out of a wide table, and counted it in a tidy one."""
    path = table(f"district,seats,party,votes / {WHOLE}")
    document = json.loads(
        seatproof.certificate(seatproof.allocate(seatproof.read(path, keep="Iberia"), "divisor"))
    )
    Path("c.json").write_text(json.dumps(document | {"reading": {}}))
    assert "Iberia" in run("verify", "c.json", "--input", path).stdout


@pytest.mark.parametrize("tables", quick_and_large(150, 3000))
def test_results_that_are_published_in_an_unknown_language(run, tables):
    tally = Counter()
    for seed in range(tables):
        result = published(Random(seed))
        Path("votes.csv").write_text(result.text, encoding="utf-8")
        done = run("audit", "votes.csv", *DIVISOR, "--format", "json", status=(0, 1, 2))
        if done.returncode == 2:
            tally["refused with a remedy" if commands_in(done.stderr) else "refused"] += 1
            attempts = [run(*command, status=(0, 1)) for command in commands_in(done.stderr)]
        else:
            attempts = [done]
        for attempt in attempts:
            answers = [one for asked in attempt.json()["open_questions"] for one in asked["answers"]]
            verdicts = {one["verdict"] != "mismatch" for one in answers} or {attempt.returncode == 0}
            assert result.is_lawful in verdicts, (seed, result.text)
            tally["hidden"] += bool(answers) and not result.is_lawful and not result.leaves_losers_blank
            tally[("clean" if result.is_clean else "other", "lawful" * result.is_lawful, bool(answers))] += 1
    print(tally)
    assert 50 * tally["clean", "lawful", True] <= tally["clean", "lawful", False]
    # A winner may happen to have the votes and the seats of all the others, and so look just like their total.
    assert 1000 * tally["hidden"] <= tables
    assert 10 * tally["refused"] <= tally["refused with a remedy"]
