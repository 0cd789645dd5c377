"""Published results. The expected values are the authorities' own."""

import csv
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

SWISS = "--rule double-proportional"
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
    ("official-files/Distrito-*.xlsx", "--rule chile-convention-2021", 3, 0),
    ("official-files/*Total*.xlsx", "--rule chile-congress", 4, 0),
]


def rows(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("pattern, flags, matches, mismatches", ELECTIONS)
def test_the_audit_and_its_certificate(run, data, pattern, flags, matches, mismatches):
    files = sorted(data.glob(pattern))
    result = run(
        "audit",
        *files,
        *flags.split(),
        "--format",
        "json",
        "--certificate",
        "c.json",
        "--evidence",
        "evidence",
        status=int(mismatches > 0),
    ).json()
    assert Counter(contest["verdict"] for contest in result["contests"]) == Counter(
        match=matches, mismatch=mismatches
    )
    Path("checker.py").write_text(run("checker", "--for", "c.json").stdout, encoding="utf-8")
    for checker, certificate in (
        ("checker.py", "c.json"),
        ("evidence/checker.py", "evidence/certificate.json"),
    ):
        assert subprocess.run([sys.executable, "-I", "-S", checker, certificate]).returncode == 0
        run("verify", certificate, "--input", *files)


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
