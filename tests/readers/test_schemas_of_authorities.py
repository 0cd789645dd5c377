"""eCH-0252 and volby.cz. No published file was at hand, so these follow the schemas, with real figures."""

import csv
from collections import Counter
from xml.sax.saxutils import quoteattr

import pytest

import seatproof
from tests.elections import findings


def volby(regions, counted=5):
    def place(lists):
        valid = sum(votes for votes, _ in lists.values())
        rows = (
            f"<STRANA KSTRANA='1' NAZ_STR={quoteattr(party)}><HODNOTY_STRANA HLASY='{votes}' "
            + f"MANDATY='{won}'" * bool(won)
            + "/></STRANA>"
            for party, (votes, won) in lists.items()
        )
        return f"<UCAST OKRSKY_CELKEM='5' OKRSKY_ZPRAC='{counted}' PLATNE_HLASY='{valid}'/>{''.join(rows)}"

    body = "".join(f"<KRAJ NAZ_KRAJ='{name}'>{place(lists)}</KRAJ>" for name, lists in regions.items())
    return f"<?xml version='1.0'?><VYSLEDKY xmlns='http://www.volby.cz/ps/'>{body}</VYSLEDKY>".encode()


def test_the_czech_chamber_of_2021(data, table):
    regions, won = {}, Counter()
    with open(data / "national/czechia-2021.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            won[key := (row["district"], row["party"])] += int(row["elected"])
            regions.setdefault(row["district"], {})[row["party"]] = int(row["party_votes"]), won[key]
    result = seatproof.audit(table(volby(regions), "vysledky.xml"), "czechia-chamber")
    (asked,) = result.open_questions
    assert result.lawful and asked.question.startswith("Under which edition")


def test_an_unfinished_czech_count_has_no_result_and_says_so(table):
    election = seatproof.read(table(volby({"N": {"A": (70, 0), "B": (30, 0)}}, counted=4), "v.xml"))
    assert [(entry.party, entry.votes, entry.elected) for entry in election.entries()] == [
        ("A", 70, None),
        ("B", 30, None),
    ]
    assert "preliminary" in findings(election)[0]


def tag(name, *content):
    return f"<{name}>{''.join(map(str, content))}</{name}>"


def delivery(kind, body):
    header = "<?xml version='1.0'?><delivery xmlns='http://www.ech.ch/xmlns/eCH-0252/2'>"
    return f"{header}{tag(kind, tag('pollingDay', '2023-10-22'), body)}</delivery>".encode()


def definition(*unions):
    lists = [
        tag(
            "list",
            tag("listIdentification", code),
            tag("listIndentureNumber", code),
            tag("listDescription", tag("listDescriptionInfo", tag("listDescription", name))),
            tag("isEmptyList", str(name == "Blank").lower()),
        )
        for code, name in enumerate(["A", "B", "C", "C", "Blank"], 1)
    ]
    joined = [
        tag(
            "listUnion",
            tag("listUnionIdentification", name),
            *(tag("referencedList", code) for code in codes),
        )
        for name, codes in zip("XYZ", unions)
    ]
    election = tag("election", tag("electionIdentification", "North"), tag("numberOfMandates", 3))
    information = tag("electionInformation", election, *lists, *joined)
    return delivery(
        "electionInformationDelivery", tag("electionGroupInfo", tag("electionGroup", information))
    )


def results(circles="12"):
    """In all A has 1,000, B 400, and the two lists C 380 and 320."""
    lists = [
        tag(
            "listResults",
            tag("listIdentification", code),
            tag("countOfCandidateVotes", votes),
            tag("countOfAdditionalVotes", 10),
        )
        for code, votes in enumerate([490, 190, 180, 150], 1)
    ]
    counted = [
        tag(
            "countingCircleResult",
            tag("countingCircleId", code),
            tag("isFullyCounted", "true"),
            tag("electionResult", tag("proportionalElection", *lists)),
        )
        for code in circles
    ]
    won = [tag("list", tag("listIdentification", code), tag("countOfSeatsGained", 1)) for code in (1, 2, 3)]
    result = tag(
        "electionResult",
        tag("electionIdentification", "North"),
        *counted,
        tag("elected", tag("proportionalElection", *won)),
    )
    return delivery("electionResultDelivery", tag("electionGroupResult", result))


def test_swiss_lists_with_an_alliance_and_one_within_it(table):
    """The alliance's 1,100 win two seats. Within it, 700 / 2 is below B's 400."""
    election = seatproof.read([table(results(), "r.xml"), table(definition("34", "234"), "d.xml")])
    assert [(e.party, e.votes, e.list_name, e.columns["sublist"]) for e in election.entries()] == [
        ("A", 1000, None, ""),
        ("B", 400, "Listenverbindung Y", ""),
        ("C (3)", 380, "Listenverbindung Y", "Unterlistenverbindung X"),
        ("C (4)", 320, "Listenverbindung Y", "Unterlistenverbindung X"),
    ]
    assert election.date == "2023-10-22" and seatproof.audit(election, "switzerland-national-council").lawful


@pytest.mark.parametrize(
    "files, cause",
    [
        ([results()], "give the electionInformationDelivery"),
        ([definition()], "no rows of votes"),
        ([results("11"), definition()], "1 is there twice"),
        ([results(), results("13"), definition()], "North is there twice"),
        ([results(), definition("12", "23")], "alliances that overlap"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_swiss_deliveries_that_do_not_fit_are_refused(table, files, cause):
    with pytest.raises(seatproof.InputError, match=cause):
        seatproof.read([table(content, f"{number}.xml") for number, content in enumerate(files)])
