"""The authorities' own formats, on small invented files."""

import json

import pytest

import seatproof
from seatproof import InputError


def eml(kind, body):
    return (
        f'<EML xmlns="urn:oasis:names:tc:evs:schema:eml" Id="{kind}"><ElectionIdentifier Id="GR2030_Dorp">'
        f"<ElectionCategory>GR</ElectionCategory><ElectionDomain>Dorp</ElectionDomain></ElectionIdentifier>"
        f"<Contest>{body}</Contest></EML>"
    )


def party(number):
    return (
        f'<AffiliationIdentifier Id="{number}"><RegisteredName>'
        f"L{number}</RegisteredName></AffiliationIdentifier>"
    )


def person(number, name=""):
    return f'<Candidate><CandidateIdentifier Id="{number}"/><LastName>{name}</LastName></Candidate>'


def selections(*parts):
    return "".join(f"<Selection>{who}<{tag}>{value}</{tag}></Selection>" for who, tag, value in parts)


@pytest.fixture
def dutch(table):
    cast = [
        (party(1), 100),
        (person(1), 30),
        (person(2), 5),
        (person(3), 65),
        (party(2), 20),
        (person(1), 20),
    ]
    totals = selections(*((who, "ValidVotes", votes) for who, votes in cast))
    # The second winner is third on the list.
    won = selections(*((who, "Elected", "yes") for who in (party(1), person(1, "c"), person(2, "a"))))
    slates = [party(1) + person(1, "a") + person(2, "b") + person(3, "c"), party(2) + person(1, "d")]
    return [
        table(eml("510b", f"<TotalVotes>{totals}<TotalCounted>121</TotalCounted></TotalVotes>"), "count.xml"),
        table(eml("520", won), "result.xml"),
        table(eml("230b", "".join(f"<Affiliation>{slate}</Affiliation>" for slate in slates)), "lists.xml"),
    ]


def test_eml_gives_the_lists_and_with_the_candidate_lists_the_candidates(dutch, run):
    done = run("audit", *dutch[:2], "--rule", "netherlands-council", "--evidence", "filed")
    assert "a missing seat would not show" in done.stdout and "printed as 121" in done.stdout
    run("verify", "filed/certificate.json", "--input", *dutch[:2])
    (found,) = seatproof.audit(dutch[::-1], "netherlands-council").contests
    assert (found.verdict, found.official) == ("match", (1, 0, 1, 0))
    assert "try --rule netherlands-council" in run("audit", *dutch, status=2).stderr


def test_eml_without_its_count_or_with_an_entity_is_refused(dutch, table):
    with pytest.raises(InputError, match="Give its Telling"):
        seatproof.read(dutch[1])
    with pytest.raises(InputError, match="DTD or entities"):
        seatproof.read(table('<!DOCTYPE EML [<!ENTITY a "b">]>' + eml("510b", "&a;")))


def test_spains_fixed_width_files(table):
    names = "".join(
        f"02203011{code:06}{name:50}".ljust(214) + "0" * 18 + "\n" for code, name in ((1, "UNIÓN"), (2, "B"))
    )
    province = f"02203011101019{'Norte':50}{0:061}{41:08}{9:08}{630:08}{30:06}{0:016}S\n"
    votes = "".join(
        f"02203011101{area}9{code:06}{cast:08}{won:05}\n"
        for area in ("01", "99")
        for code, cast, won in ((1, 610, 30), (2, 20, 0))
    )
    files = [
        table(text.encode("latin-1"), name) for name, text in (("a", names), ("b", province), ("c", votes))
    ]
    (found,) = seatproof.audit(files, "spain-congress").contests
    assert [(e.party, e.votes) for e in found.contest.entries] == [("UNIÓN", 610), ("B", 20), ("(blank)", 41)]
    assert (found.contest.name, found.verdict, found.findings) == ("Norte", "match", [])
    with pytest.raises(InputError, match="03, 07 and 08"):
        seatproof.read(files[1:])


def test_the_swiss_json_where_no_alliance_is_a_space(table):
    keys = "liste_bezeichnung", "liste_verbindung", "stimmen_liste", "anzahl_gewaehlte"
    common = {"kanton_bezeichnung": "K", "liste_nummer_kanton": "1", "liste_unterlistenverbindung": " "}
    rows = [("A", "A", 30, 1), ("B", "A", 25, 0), ("C", " ", 50, 0), ("D", " ", 10, 0)]
    path = table(json.dumps({"level_kantone": [common | dict(zip(keys, row)) for row in rows]}))
    assert seatproof.audit(path, "switzerland-national-council").lawful


def test_kerg2_gives_the_two_votes_and_checks_its_totals(table, run):
    header = (
        "Wahltag;Gebietsart;Gebietsnummer;Gebietsname;UegGebietsnummer;Gruppenart;Gruppenname;Stimme;Anzahl"
    )
    rows = ["Land;01;Nord;99;Partei;A;1;8", "Land;01;Nord;99;Partei;A;2;9", "Wahlkreis;001;X;01;Partei;A;1;8"]
    rows += [
        "Wahlkreis;001;X;01;Partei;A;2;9",
        "Wahlkreis;001;X;01;Partei;B;1;",
        "Wahlkreis;001;X;01;Einzelbewerber;E;1;2",
    ]
    rows += ["Wahlkreis;001;X;01;System-Gruppe;Gültige;1;11"]
    done = run("convert", table(" / ".join([header, *(f"01.01.2030;{row}" for row in rows)])))
    assert done.stdout.splitlines() == [
        "district,party,votes,region,independent",
        ",A,9,Nord,0",
        "1 X,A,8,Nord,0",
        "1 X,E,2,Nord,1",
    ]
    assert "printed as 11" in done.stderr
    assert list(seatproof.allocate("votes.csv", "germany-bundestag").contests[0].outcomes) == [(630, 1, 0)]


BAZI = (
    "=TITEL= T / =METHODE= DivStd / =EINGABE= L, S, Min / =DISTRIKTOPTION= biprop "
    '/ =DISTRIKT= "N 1" / =MANDATE= 2 / =DATEN= / "A a"\t70 / B 9 1 / '
)


def test_bazi(table, run):
    ((contest, _),) = seatproof.read(table(BAZI + "=INFO= / =MANDATE= 9 / =ENDE=")).contests()
    assert (contest.name, contest.seats) == ("N 1", 2)
    assert [(e.party, e.votes, e.min_seats) for e in contest.entries] == [("A a", 70, 0), ("B", 9, 1)]
    assert "--rule biproportional --method sainte-lague" in run("allocate", "votes.csv", status=2).stderr
    for ending, cause in (("+C 5 / =ENDE=", r"row 10: BAZI's \+ lines"), ("C 5", "cut short")):
        with pytest.raises(InputError, match=cause):
            seatproof.read(table(BAZI + ending))


def test_a_short_code_may_be_an_element_and_a_part_of_an_election_is_refused(table):
    people = "".join(
        f"<Selection><Candidate><CandidateIdentifier><ShortCode>{code}</ShortCode></CandidateIdentifier></Candidate>"
        "<ValidVotes>5</ValidVotes></Selection>"
        for code in "ab"
    )
    votes = (
        '<TotalVotes><Selection><AffiliationIdentifier Id="1"/><ValidVotes>10</ValidVotes><'
        f"/Selection>{people}</TotalVotes>"
    )
    ((contest, _),) = seatproof.read(table(eml("510b", votes)), seats=1).contests()
    assert [(entry.votes, entry.max_seats) for entry in contest.entries] == [(10, 2)]
    for category in ("PS", "EP"):
        with pytest.raises(seatproof.InputError, match="only a part of the election"):
            seatproof.read(table(eml("510b", votes).replace(">GR<", f">{category}<")), seats=1)
