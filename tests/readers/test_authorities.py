"""The authorities' own files, untouched; and the general ways in that go with them."""

import io
import re
import shutil
import zipfile
from collections import Counter
from pathlib import Path

import pytest

import seatproof
from seatproof.tell.verdicts import headline

NORWAY = (
    "Fylkenummer;Fylkenavn;Kommunenummer;Kommunenavn;Stemmekretsnummer;Stemmekretsnavn;Partikode;Partinavn;"
)
NORWAY += "Oppslutning prosentvis;Antall forhåndsstemmer;Antall valgtingstemmer;Antall stemmer totalt;"
NORWAY += "Antall mandater;Antall utjevningsmandater"


@pytest.fixture
def files(data):
    return data / "official-files"


def totals(result):
    seats = Counter()
    for found in result.contests:
        for entry, held in zip(found.contest.entries, found.held(found.shown)):
            seats[entry.party] += held
    return +seats


@pytest.mark.parametrize(
    "name, rule, date, seats",
    [
        ("norway/2021-09-14_partydist-09-43.csv", "norway-storting", "", 169),
        ("norway/2021-09-17_partydist.csv", "norway-storting", "", 169),
        ("denmark", "denmark-folketing", "2019-06-05", 175),
        ("spain-2023", "spain-congress", "2023-07", 350),
        ("spain", "spain-congress", "2019-11", 350),
        ("germany-2025", "germany-bundestag", "2025-02-23", 630),
    ],
)
def test_a_file_suggests_its_law_and_date_and_matches(files, name, rule, date, seats):
    election = seatproof.read(files / name)
    assert {file.suggested_rule for file in election.files} - {""} == {rule} and election.date == date
    result = seatproof.audit(election, rule)
    assert {found.verdict for found in result.contests} == {"match"} and totals(result).total() == seats
    assert not [text for found in result.contests for text in found.findings if "preliminary" not in text]


def test_the_column_of_winners_audits_the_constituencies_alone(files, run):
    (source,) = (files / "germany-2025").iterdir()
    said = run("audit", source, "--rule", "germany-bundestag", "--evidence", "e").stdout
    assert (
        "only the constituencies are audited" in said
        and "only the constituencies" in run("verify", "e").stdout
    )
    Path("tidy.csv").write_text(run("convert", source).stdout, encoding="utf-8")
    entries = (
        seatproof.audit("tidy.csv", seatproof.rule("germany-bundestag", exempt="SSW"))
        .contests[0]
        .contest.entries
    )
    assert sum(entry.elected or 0 for entry in entries) == 276 and "1 Flensburg – Schleswig" in {
        e.district for e in entries
    }

    seated = re.sub("(;Wahlkreis;001;.*;)–", r"\1CDU", source.read_text(encoding="utf-8"))
    Path("wrong.csv").write_text(seated, encoding="utf-8")
    run("audit", "wrong.csv", "--rule", "germany-bundestag", "--certificate", "c.json", status=1)
    assert "1 mismatch" in run("verify", "c.json").stdout


def test_the_election_of_2021_needs_the_populations_and_says_so(files, data, table):
    source = files / "germany/kerg2-2021.csv"
    assert headline(seatproof.allocate(source, "germany-bundestag")).startswith(
        "Caveat: the election of 2021-09-26"
    )
    rows = (data / "national/germany-2021-repeat.csv").read_text(encoding="utf-8").splitlines()
    populations = table(" / ".join(dict.fromkeys(",".join(row.split(",")[:2]) for row in rows)))
    assert (
        totals(seatproof.allocate(seatproof.read(source, sizes=populations), "germany-bundestag")).total()
        == 736
    )


def test_polands_two_files(files):
    sizes, votes = sorted((files / "poland-2019").iterdir())
    rule = seatproof.rule("poland-sejm", coalition="KO", exempt="MN")
    for election in (seatproof.read(votes, sizes=sizes), seatproof.read([votes, sizes])):
        result = seatproof.allocate(election, rule)
        assert totals(result) == {"PiS": 235, "KO": 134, "Lewica": 49, "PSL": 30, "Konfederacja": 11, "MN": 1}
        assert result.contests[0].contest.name == "1 Legnica"
    later = seatproof.allocate(seatproof.read(files / "poland", sizes=sizes), "poland-sejm")
    assert len(later.rule.options["coalition"]) == 2 and totals(later).total() == 460


def test_spains_councils_put_those_that_need_a_look_first(files, run):
    said = run(
        "audit", files / "spain-municipal", "--rule", "spain-municipal", "--report", "r.html", status=1
    )
    states = re.findall(r"(?m)^(\S.*?) +(mismatch|tie|match) +\d+ seats", said.stdout)
    assert [state for _, state in states] == ["mismatch"] * 4 + [
        "tie"
    ] * 9 and "The other 5278 match" in said.stdout
    assert {"León", "Monterroso"} < {name for name, _ in states[:4]} and "art. 184" in said.stderr
    assert Path("r.html").read_text(encoding="utf-8").count('<section class="contest"') == 13


def test_the_definition_gives_the_councils_size(files):
    (definition,) = (files / "netherlands-definition").iterdir()
    with pytest.raises(seatproof.InputError, match="It is for 23 seats, on 2026-03-18"):
        seatproof.read(definition)
    own = definition.read_text(encoding="utf-8").replace("GR2026_Stadskanaal", "GR2022_Rhenen")
    own = own.replace("2026-03-18", "2022-03-16")
    for seats, verdict in ((19, "match"), (21, "mismatch")):
        sized = io.StringIO(own.replace(">23<", f">{seats}<"))
        result = seatproof.audit(
            seatproof.read([*files.glob("netherlands/*Rhenen*"), sized]), "netherlands-council"
        )
        assert result.contests[0].verdict == verdict and not result.caveats


def test_an_earlier_council_takes_its_combinations_from_the_lists(files):
    def of_2016(path):
        text = path.read_text(encoding="utf-8").replace("2022-03-16", "2016-11-23")
        return io.StringIO(text.replace("<kr:ListData ", '<kr:ListData BelongsToCombination="A" ', 2))

    result = seatproof.allocate(
        seatproof.read(list(map(of_2016, files.glob("netherlands/*West*")))), "netherlands-council"
    )
    assert result.rule.edition == "2016"
    assert (
        len({e.party for e in result.contests[0].contest.entries if e.list_name == "Lijstencombinatie A"})
        == 2
    )


@pytest.mark.parametrize(
    "folder, file, rule",
    [
        ("denmark", "fintal_15.xml", "denmark-folketing"),
        ("norway", "2021-09-17_partydist.csv", "norway-storting"),
        ("spain-2023", "PROV_02_202307_1.xlsx", "spain-congress"),
        ("spain-municipal", "06041905.DAT", "spain-municipal"),
        ("germany-2025", "kerg2-2025-preliminary.csv", "germany-bundestag"),
        ("poland-2019", "wyniki_gl_na_listy_po_okregach_2019.csv", "poland-sejm"),
    ],
)
def test_half_a_file_is_refused_by_name(files, run, folder, file, rule):
    shutil.copytree(files / folder, "own", copy_function=shutil.copyfile)
    whole = Path("own", file).read_bytes()
    Path("own", file).write_bytes(whole[: len(whole) // 2])
    given = Path("own", file) if folder == "norway" else "own"
    assert file in run("allocate", given, "--rule", rule, status=2).stderr


def test_a_missing_storkreds_is_refused(files):
    with pytest.raises(seatproof.InputError, match="storkredse are missing: 13"):
        seatproof.read([path for path in (files / "denmark").iterdir() if "13" not in path.name])


def test_xml_with_entities_is_refused():
    text = '<?xml version="1.0"?><!DOCTYPE Data [<!ENTITY a "b">]><Data><ValgNavn>&a;</ValgNavn></Data>'
    with pytest.raises(seatproof.InputError, match="DTD or entities"):
        seatproof.read(io.StringIO(text))


def test_an_election_that_has_no_law_here_is_read_for_the_general_rules(table):
    rows = "01;East;0101;Town;;;A;A party;70;30;40;70;2;0 / 01;East;0101;Town;;;B;B party;30;10;20;30;1;0"
    election = seatproof.read(table(f"{NORWAY} / {rows}"))
    (found,) = seatproof.audit(election, "divisor").contests
    assert (found.contest.name, found.verdict, election.files[0].suggested_rule) == (
        "Town, East",
        "match",
        "",
    )


class TestGeneralWaysIn:
    VOTES = "district,party,votes / North,A,900 / North,B,250 / 02,A,400 / 02,B,300"

    def test_sizes_from_a_file_of_their_own_go_into_the_evidence(self, run, table):
        sizes = table("Constituency,Seats / north,4 / 2,1", "sizes.csv")
        said = run(
            "allocate", table(self.VOTES), "--sizes", sizes, "--rule", "divisor", "--evidence", "e"
        ).stdout
        assert "A 3 and B 1" in said and "--sizes inputs/sizes.csv" in Path("e/report.html").read_text(
            encoding="utf-8"
        )
        run("verify", "e")

    @pytest.mark.parametrize(
        "sizes, cause",
        [
            ("district,seats / North,4", "row 4: sizes.csv says nothing of '02'"),
            ("a,b / 1,2", "--sizes takes"),
            ("district,seats / North, / 02,1", "sizes.csv, row 2: the row has no seats"),
        ],
    )
    def test_sizes_that_do_not_fit(self, run, table, sizes, cause):
        flags = "--sizes", table(sizes, "sizes.csv"), "--rule", "divisor"
        assert cause in run("allocate", table(self.VOTES), *flags, status=2).stderr

    def test_a_size_is_counted_from_the_winners_with_a_caveat(self, run, table):
        votes = table("district,party,votes,elected / N,A,900,3 / N,B,250,1")
        assert (
            "The seats were counted from the official winners"
            in run("audit", votes, "--rule", "divisor").stdout
        )
        assert "seats is missing" in run("audit", votes, "--rule", "sweden-riksdag", status=2).stderr

    def test_votes_and_seats_in_pairs_under_each_party(self, table):
        votes = table(",A,,B, / Province,Votes,Seats,Votes,Seats / North,900,3,250,1 / South,400,1,300,0")
        result = seatproof.audit(votes, "divisor")
        assert [(found.contest.seats, found.verdict) for found in result.contests] == [
            (4, "match"),
            (1, "match"),
        ]

    def test_a_folder_and_a_zip_are_their_files(self, run):
        members = {
            "votes/north.csv": "seats,party,votes\n3,A,900\n",
            "votes/south.csv": "seats,party,votes\n1,B,4\n",
        }
        with zipfile.ZipFile("votes.zip", "w") as archive:
            for name, text in {**members, "../guide.pdf": "%PDF", "__MACOSX/._north.csv": "x"}.items():
                archive.writestr(name, text)
            archive.extractall(members=list(members))
        for given in ("votes", "votes.zip"):
            done = run("allocate", given, "--rule", "divisor", "--certificate", "c.json")
            assert "north.csv" in done.stdout and "south.csv" in done.stdout
            run("verify", "c.json", "--input", given)
        assert "not read: guide.pdf" in done.stderr and not Path("../guide.pdf").exists()
