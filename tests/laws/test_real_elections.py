"""Published results. The expected values are the authorities' own."""

import csv
import re
import shlex
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

import seatproof
from tests.effort import STRIDE
from tests.evidence.test_evidence import alone

SWISS = "--rule double-proportional"
POLISH = (
    "--coalition 'KKW TRZECIA DROGA' --coalition 'KKW KOALICJA OBYWATELSKA' --exempt 'MNIEJSZOŚĆ NIEMIECKA'"
)
NATIONAL = [
    ("national/spain-2019-11.csv", "--rule spain-congress", 52, 0),
    ("national/portugal-parish-ties-2025.csv", "--rule portugal-local", 3, 0),
    ("national/poland-2023.csv", f"--rule poland-sejm {POLISH}", 41, 0),
    ("national/switzerland-2023.csv", "--rule switzerland-national-council", 26, 0),
    ("national/germany-2025.csv", "--rule germany-bundestag --exempt SSW", 1, 0),
    ("national/netherlands-house-2021.csv", "--rule netherlands-house", 1, 0),
    ("national/netherlands-council-majority.csv", "--rule netherlands-council", 1, 0),
    ("national/norway-2013.csv", "--rule norway-storting", 1, 0),
    ("national/norway-2017.csv", "--rule norway-storting", 1, 0),
    ("national/denmark-2015.csv", "--rule denmark-folketing", 1, 0),
    ("national/germany-2021-repeat.csv", "--rule germany-bundestag --edition 2020 --exempt SSW", 1, 0),
    ("national/netherlands-house-2017.csv", "--rule netherlands-house --edition 2016", 1, 0),
    ("national/brazil-2018.csv", "--rule brazil-deputies --edition 2017", 18, 0),
    ("national/brazil-2022.csv", "--rule brazil-deputies --edition 2021", 11, 0),
    ("national/brazil-2022-after-stf.csv", "--rule brazil-deputies --edition stf-2024", 4, 0),
    ("national/czechia-2017.csv", "--rule czechia-chamber --edition 2002", 1, 0),
    ("national/czechia-2021.csv", "--rule czechia-chamber", 1, 0),
    ("national/finland-2011.csv", "--rule finland-eduskunta", 15, 0),
]
ELECTIONS = [
    ("chile/convention-2021.csv", "--rule chile-convention-2021", 28, 0),
    ("chile/convention-2021.csv", "--rule greedy-parity", 19, 9),
    ("chile/convention-2021.csv", "--rule biproportional-parity", 14, 14),
    ("chile/deputies-2025.csv", "--rule chile-congress", 28, 0),
    ("divisor/us-house-2020.csv", "--rule divisor --method huntington-hill", 1, 0),
    ("divisor/bundestag-2025.csv", "--rule divisor --method sainte-lague --threshold 5% --exempt SSW", 1, 0),
    ("divisor/spain-congress-2016.csv", "--rule divisor --threshold 3%", 52, 0),
    ("divisor/portugal-councils-2025.csv", "--rule divisor", 308, 0),
    ("switzerland/uri-2020.csv", SWISS, 1, 0),
    ("switzerland/zurich-2019.csv", f"{SWISS} --district-quorum 5%", 1, 0),
    ("switzerland/zug-2018.csv", f"{SWISS} --district-quorum 5% --total-quorum 3% --winner-takes-one", 1, 0),
    ("switzerland/grisons-2022.csv", f"{SWISS} --total-quorum 3% --winner-takes-one", 1, 0),
    ("switzerland/grisons-2022.csv", f"{SWISS} --total-quorum 3%", 0, 1),
    (
        "switzerland/aargau-2020.csv",
        f"{SWISS} --district-quorum 5% --total-quorum 3% --voter-counts given",
        1,
        0,
    ),
    ("national/israel-knesset-20.csv", "--rule divisor --alliances", 1, 0),
    (
        "national/slovakia-2020.csv",
        "--rule largest-remainder --quota hagenbach-bischoff --threshold 5% --threshold-for E=7%",
        1,
        0,
    ),
    ("parity/afghanistan-2018.csv", "--rule reserved-seats --reserved-for F", 34, 1),
    ("parity/taiwan-councils-2022.csv", "--rule taiwan-councils", 868, 0),
    ("parity/taiwan-party-list-*.csv", "--rule taiwan-party-list", 3, 0),
    ("parity/chile-council-*.csv", "--rule chile-council-2023", 1, 0),
    ("parity/chile-indigenous-2021.csv", "--rule chile-indigenous-2021", 2, 0),
    *NATIONAL,
    ("divisor/portugal-councils-2025.csv", "--rule portugal-local", 308, 0),
    ("official-files/netherlands/*", "--rule netherlands-council", 5, 0),
    ("official-files/spain/*", "--rule spain-congress", 52, 0),
    ("official-files/switzerland/*", "--rule switzerland-national-council", 26, 0),
    ("official-files/Distrito-*.xlsx", "--rule chile-convention-2021", 3, 0),
    ("official-files/*Total*.xlsx", "--rule chile-congress", 4, 0),
]


def rows(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("pattern, flags, matches, mismatches", ELECTIONS)
def test_the_audit(run, data, pattern, flags, matches, mismatches):
    words = *sorted(data.glob(pattern)), *shlex.split(flags), "--format", "json"
    result = run("audit", *words, status=int(mismatches > 0)).json()
    assert Counter(contest["verdict"] for contest in result["contests"]) == Counter(
        match=matches, mismatch=mismatches
    )


@pytest.mark.large
@pytest.mark.parametrize("pattern, flags, _, mismatches", ELECTIONS)
def test_the_evidence(run, data, pattern, flags, _, mismatches):
    files, writing = sorted(data.glob(pattern)), ("--certificate", "c.json", "--evidence", "evidence")
    run("audit", *files, *shlex.split(flags), *writing, status=int(mismatches > 0))
    Path("checker.py").write_text(run("checker", "--for", "c.json").stdout, encoding="utf-8")
    for checker, certificate in (
        ("checker.py", "c.json"),
        ("evidence/checker.py", "evidence/certificate.json"),
    ):
        assert subprocess.run([sys.executable, "-I", "-S", checker, certificate]).returncode == 0
        run("verify", certificate, "--input", *files)


@pytest.mark.large
@pytest.mark.parametrize("fault", ["--added", "--removed", "--moved"])
@pytest.mark.parametrize("pattern, flags", [election[:2] for election in ELECTIONS])
def test_the_evidence_of_a_dispute(run, data, pattern, flags, fault):
    words = *sorted(data.glob(pattern)), *shlex.split(flags), fault, 20
    run("dispute", *words, "--evidence", "e", status=(0, 1, 5))
    run("verify", "e")
    assert alone("e/checker.py", "e/certificate.json").stdout.startswith("valid")


def test_the_steps_are_the_tribunals(run, data):
    path = data / "chile/convention-2021.csv"
    contests = run("audit", path, "--rule", "chile-convention-2021", "--format", "json").json()["contests"]
    assert [seats for c in contests for seats in c["witness"]["preliminary"]] == [
        int(row["preliminary"]) for row in rows(path)
    ]
    found = [
        (c["name"], *(c["entries"][step[side]]["candidate"] for side in ("out", "in")))
        for c in contests
        for step in c["steps"]
        if "out" in step
    ]
    assert sorted(found) == sorted(
        (row["district"], row["out"], row["in"]) for row in rows(data / "chile/convention-2021-swaps.csv")
    )
    assert len(found) == 12


@pytest.mark.parametrize("name, flags", [election[:2] for election in NATIONAL[::STRIDE]])
def test_moving_one_official_seat_is_a_mismatch_that_names_its_article(run, data, name, flags):
    table = rows(data / name)
    giver = next(row for row in table if int(row["elected"]))
    same = [row for row in table if row is not giver and row.get("district") == giver.get("district")]
    taker = next(row for row in same if "candidate" not in row or row["elected"] == "0")
    giver["elected"], taker["elected"] = int(giver["elected"]) - 1, int(taker["elected"]) + 1
    with open("moved.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([table[0], *(row.values() for row in table)])
    assert re.search(
        r"Decided at step .*\[.*(art\.|§).*\]",
        run("audit", "moved.csv", *shlex.split(flags), status=1).stdout,
    )


def seats_by(key, result):
    found = Counter()
    for record in result.records():
        found[record[key]] += record["lawful_seats"]
    return +found


def test_elections_that_are_published_as_totals(data):
    sweden = seatproof.allocate(data / "national/sweden-2022.csv", "sweden-riksdag")
    assert seats_by("party", sweden) == Counter(S=107, SD=73, M=68, V=24, C=24, KD=19, MP=18, L=16)
    totals = rows(data / "national/sweden-2022-district-totals.csv")
    assert seats_by("district", sweden) == {row["district"]: int(row["elected"]) for row in totals}
    rule = seatproof.rule("poland-sejm", coalition="KKW Zjednoczona Lewica", exempt="MN")
    poland = seatproof.allocate(data / "national/poland-2015.csv", rule)
    assert seats_by("party", poland) == Counter(PiS=235, PO=138, Kukiz15=42, Nowoczesna=28, PSL=16, MN=1)


def test_aargau_from_its_voter_counts(data):
    table = rows(data / "switzerland/aargau-2020.csv")
    votes = [row | {"votes": round(Fraction(row["votes"]) * int(row["seats"]))} for row in table]
    assert seatproof.audit(votes, "aargau-grand-council").contests[0].verdict == "match"


def test_taiwans_replacements_are_those_that_the_commission_marked(data):
    path = data / "parity/taiwan-councils-2022.csv"
    entering = {
        (entry.district or found.contest.name, entry.candidate)
        for found in seatproof.audit(path, "taiwan-councils").contests
        for entry in (found.contest.entries[step.replacement[1]] for step in found.steps if step.replacement)
    }
    assert entering == {(row["district"], row["candidate"]) for row in rows(path) if row["official_mark"]}


@pytest.mark.parametrize(
    "folder, options, total",
    [
        ("israel", {"encoding": "cp1255", "parties": "8..46"}, 4_410_052),
        ("poland", {"parties": "27.."}, 21_596_674),
    ],
)
def test_general_flags_read_an_authoritys_wide_table(data, folder, options, total):
    election = seatproof.read((data / "official-files" / folder).iterdir(), seats=1, sum=True, **options)
    assert sum(entry.votes for contest, _ in election.contests() for entry in contest.entries) == total


def test_kerg2_adds_up(run, data):
    done = run("convert", data / "official-files/germany/kerg2-2021.csv")
    table = list(csv.DictReader(done.stdout.splitlines()))
    assert sum(int(row["votes"]) for row in table if not row["district"]) == 46_442_023
    assert len({row["district"] for row in table} - {""}) == 299 and "finding" not in done.stderr


def test_district_25_prints_a_total_that_is_short(run, data):
    assert (
        "11,641 short"
        in run("audit", data / "official-files/Distrito-25.xlsx", "--rule", "chile-convention-2021").stdout
    )


def test_rheinwalds_tie_is_reported(run, data):
    assert (
        "not applied in Rheinwald"
        in run(
            "audit",
            data / "switzerland/grisons-2022.csv",
            *SWISS.split(),
            "--total-quorum",
            "3%",
            "--winner-takes-one",
        ).stderr
    )


def test_chile_as_a_chilean_excel_saves_it(run, table, data):
    lines = [
        "Elección de Convencionales;;;;;;;",
        "",
        "Distrito;Escaños;Lista;Partido;Candidato;Sexo;Votos;Electo",
    ]
    for row in rows(data / "chile/convention-2021.csv"):
        names = [row[column] for column in ("district", "seats", "list", "party", "candidate")]
        sex, votes = (
            {"F": "Mujer", "M": "Hombre", "": ""}[row["sex"]],
            f"{int(row['votes']):,}".replace(",", "."),
        )
        lines.append(";".join([*names, sex, votes, "Sí" * int(row["elected"])]))
    assert (
        "28 of 28"
        in run("audit", table("\r\n".join(lines).encode("cp1252")), "--rule", "chile-convention-2021").stdout
    )
