"""Poland's Sejm: Kodeks wyborczy, arts. 196 to 198, 232 and 233."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import lru_cache

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law, Option
from seatproof.count.methods import DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.selecting import Ties
from seatproof.count.table import Group, Row, Table, more_votes
from seatproof.laws.stages import require_candidates

THRESHOLDS = "Kodeks wyborczy, art. 196 and 197"
LOWER_THRESHOLDS = "Kodeks wyborczy, art. 198"
LIST_SEATS = "Kodeks wyborczy, art. 232"
CANDIDATES = "Kodeks wyborczy, art. 233"


def sejm(
    count: Count, table: Table, coalition: Collection[str] = (), exempt: Collection[str] = ()
) -> Mapping[Group, int] | list[Row]:
    admitted = taking_part(count, table, coalition, exempt)

    # Art. 232: D'Hondt. Between equal quotients, more votes; and then the polling districts.
    ties: Ties = [more_votes, "the number of polling districts in which each led"]
    list_seats = count.highest_averages(LIST_SEATS, admitted, table.seats, DHONDT, ties=ties, final=True)
    if not table.has_candidates:
        return list_seats

    # Art. 233: the candidates by their votes. Between equals, the polling districts; and then a lot.
    require_candidates(count, CANDIDATES, list_seats)
    ties = ["the number of polling districts in which each led, or else a lot"]
    elected = []
    for party, seats in list_seats.items():
        elected += count.top(CANDIDATES, party, seats, ties=ties, final=True)
    return elected


def taking_part(
    count: Count, table: Table, coalition: Collection[str], exempt: Collection[str]
) -> list[Group]:
    committees, valid = national_votes(table.nation())
    coalitions = [committee for committee in committees if committee.name in coalition]
    singles = [committee for committee in committees if committee.name not in coalition]

    def reaching(article: str, single: Exact, joint: Exact) -> list[Group]:
        passed = count.reaching(article, singles, share=single, of=valid)
        return passed + count.reaching(article, coalitions, share=joint, of=valid)

    # Art. 196: five per cent of the valid votes in the country, and eight for a coalition.
    article, single, joint = THRESHOLDS, Fraction(5, 100), Fraction(8, 100)
    passed = reaching(article, single, joint)

    # Art. 198: if no committee reaches its threshold, or only one does, they are three and five per cent.
    if len(passed) <= 1:
        article, single, joint = LOWER_THRESHOLDS, Fraction(3, 100), Fraction(5, 100)
        passed = reaching(article, single, joint)

    # Art. 197: a national minority's committee may be exempt from art. 196 § 1.
    passed += [committee for committee in singles if committee.name in exempt]

    for committee in passed:
        is_called_a_coalition = committee.name.upper().startswith(("KKW", "KOALICYJNY"))
        if is_called_a_coalition and not count.reaching(article, [committee], share=joint, of=valid):
            text = "{name} is below {joint:%}. If it is a coalition, give --coalition"
            count.doubt(article, text, name=committee, joint=joint)

    names = set(map(identity, passed))
    text = "A committee needs {single:%} of all the votes, and a coalition {joint:%}. Exempt: {exempt}."
    figures = {"single": single, "joint": joint, "exempt": sorted(exempt)}
    return count.admit(article, table.lists(), lambda local: identity(local) in names, text, **figures)


@lru_cache(maxsize=1)
def national_votes(nation: Group) -> tuple[list[Group], Exact]:
    return nation.lists(), nation.non_blank_votes()


def identity(committee: Group) -> tuple[str, bool]:
    """A party that stands alone is never the list of the same name."""
    return committee.name, committee.has_candidates and committee.rows[0].list_name is not None


LAW = Law(
    "poland-sejm",
    sejm,
    summary="5% in the country, or 8% for a coalition; D'Hondt in each district; then the most-voted candidates",
    source="Poland, Kodeks wyborczy, arts. 196 to 198, 232 and 233",
    readings=[
        "Art. 198 applies if at most one committee of any kind reaches its threshold. Read word for word, it "
        "would have applied in 2015, when the only coalition missed 8%. It was not applied.",
        "Blank votes are not among the valid votes of arts. 196 and 198.",
        "The text is silent on a list with too few candidates. That is no solution.",
    ],
    rows="either",
    takes=["party", "nation"],
    options=[
        Option("coalition", "names", "A coalition's committee, which needs 8%. Repeatable.", example=("C",)),
        Option("exempt", "names", "A party free of the threshold. Repeatable.", example=("M",)),
    ],
    ballot=one_vote_for_a_candidate("Kodeks wyborczy, art. 227"),
    editions=[Edition("2011", since="2011-01-01")],
    about=About(
        title="Poland: Sejm",
        text="The original text of 2011. Later amendments were not checked",
        reproduced="2023: 41 of 41 districts, by candidate. It also gives the parties' seats of 2015, which "
        "are recalled and not sourced",
        leaves_out="The seats of each district. A tie that the polling districts settle stays a tie",
        assumes="the thresholds are taken of all the votes given, so the table must have every district",
        chamber="Sejm",
    ),
)
