"""What the page and the report call each setting, and messages that name those in place of flags."""

from __future__ import annotations

import re
from collections.abc import Iterable

from seatproof.common.words import Message, edition_name, say, spoken

# By the flag's name. Each has a label, and what to show in the field while it is empty.
READING = {
    "seats": (say("Seats in each district"), ""),
    "sheet": (say("Sheet"), ""),
    "parties": (say("The first and the last party"), "A..D"),
    "numbers": (say("Number format"), ""),
    "encoding": (say("Text encoding"), "cp1250"),
    "type": (say("Read a type as another"), "W=F"),
    "ignore": (say("Leave out"), ""),
    "keep": (say("Count anyway"), ""),
    "others": (say("Rows of several parties"), ""),
    "column": (say("Other titles, each with its role"), "elected=md"),
    "elected": (say("Marks of the elected"), ""),
    "sum": (say("Add up polling stations or files"), ""),
    "official": (say("Official result, in a file of its own"), ""),
    "sizes": (say("Districts' seats, in a file of their own"), ""),
}
QUESTION = {
    "added": (say("Ballots not counted"), ""),
    "removed": (say("Ballots wrongly counted"), ""),
    "moved": (say("Ballots counted for the wrong entry"), ""),
    "district": (say("Only in the district"), ""),
    "unit": (say("The numbers are of"), ""),
    "votes_per_ballot": (say("Votes on one ballot, if the law does not say"), "1"),
    "annul": (say("Polling stations to annul"), ""),
    "changes": (say("Table of changes"), ""),
    "recount": (say("Recount"), ""),
    "budgets": (say("Table of ballots by place"), ""),
    "published": (say("The districts' published totals"), ""),
    "from": (say("They were counted for"), ""),
    "to": (say("They were meant for"), ""),
    "gain": (say("A party's or a candidate's gain"), ""),
    "lose": (say("A party's or a candidate's loss"), ""),
    "totals": (say("The parties' totals"), ""),
    "majority": (say("A majority"), ""),
}
OPTIONS = {
    "date": (say("Day of the election"), "2025-02-23"),
    "edition": (say("Edition"), ""),
    "method": (say("Method"), ""),
    "rounding": (say("Rounding of the cells"), ""),
    "quota": (say("Quota"), ""),
    "first_divisor": (say("First divisor"), "1.2"),
    "threshold": (say("Threshold"), "5%"),
    "threshold_over": (say("Where the threshold applies"), ""),
    "threshold_votes": (say("Threshold in votes"), ""),
    "threshold_for": (say("A party's own threshold"), "E=7%"),
    "exempt": (say("Free of the threshold"), ""),
    "coalition": (say("Coalitions"), ""),
    "ties": (say("Ties go to"), ""),
    "alliances": (say("Share between alliances first"), ""),
    "party_votes": (say("The lists' votes are in the column party_votes"), ""),
    "reserved_for": (say("Type with reserved seats"), "F"),
    "workforce": (say("Workers of each sex"), "F=50\nM=60"),
    "district_quorum": (say("Quorum in one district"), "5%"),
    "total_quorum": (say("Quorum in all districts"), "3%"),
    "quorums": (say("Quorums to reach"), ""),
    "total_quorum_of": (say("The total quorum counts"), ""),
    "voter_counts": (say("Voter counts"), ""),
    "winner_takes_one": (say("The strongest list gets a seat"), ""),
}
CHOICES = {
    "district": say("in each district"),
    "nation": say("in all districts together"),
    "lot": say("a lot"),
    "more-votes": say("more votes"),
    "fewer-votes": say("fewer votes"),
    "either": say("one of them"),
    "both": say("both"),
    "votes": say("votes"),
    "ballots": say("ballots"),
    "voters": say("voters"),
    "exact": say("exact"),
    "rounded": say("rounded"),
    "given": say("as given"),
}
NUMBERS = {"whole": "1.502 = 1502", "decimal-point": "1,502.5", "decimal-comma": "1.502,5"}
# A law's own further columns go by the names that its sample table has.
ROLES = {
    "district": say("district"),
    "seats": say("seats to fill"),
    "list": say("list"),
    "party": say("party"),
    "candidate": say("candidate"),
    "type": say("type (sex)"),
    "votes": say("votes"),
    "elected": say("official result"),
    "station": say("polling station"),
}
# What a cell can be, if it is a column's title.
TITLES = {
    "district": say("heads the districts"),
    "station": say("heads the polling stations"),
    "list": say("heads the lists"),
    "party": say("heads the parties"),
    "candidate": say("heads the candidates"),
    "type": say("heads the types"),
    "votes": say("heads the votes"),
    "seats": say("heads the seats to fill"),
    "elected": say("heads the official result"),
}
SETTINGS = {name: label for name, (label, _) in (READING | OPTIONS | QUESTION).items()}
SETTINGS |= {"rule": say("Law or method"), "column": say("Columns")}
_FLAG = re.compile(
    r"--column (?P<role>\w+)=(?:NAME(?: --seats N)?|.*?(?=(?: an)?(?:[.;] |\.?$)))"
    r"|--(?P<list>ignore|keep|others|elected|exempt|coalition|edition) "
    r"(?P<name>'.*?'(?![\"'])|[^\s;]+?)(?=;| an\b| --|\.?$|\. )"
    r"|--(?P<flag>[a-z-]+)(?: (?:N|NAME|FILE|MARK|FIRST\.\.LAST)\b)?"
)


def in_plain_terms(message: str) -> str:
    return Message(
        lambda language: _FLAG.sub(lambda found: spoken(_setting(found), language), spoken(message, language))
    )


def _setting(found: re.Match[str]) -> str:
    if role := found["role"]:
        return say(
            "the role “{role}” to a column, under “{field}”",
            role=ROLES.get(role, role),
            field=SETTINGS["column"],
        )
    if found["list"]:
        name = edition_name(found["name"]) if found["list"] == "edition" else found["name"]
        return say("{name} under “{field}”", name=name, field=SETTINGS[found["list"]])
    label = SETTINGS.get(found["flag"].replace("-", "_"))
    return say("“{field}”", field=label) if label else found[0]


def flags_in(messages: Iterable[str]) -> dict[str, str]:
    """Each flag that they name, with its setting."""
    names = (name for message in messages for name in re.findall("--([a-z-]+)", message))
    return {f"--{name}": label for name in names if (label := SETTINGS.get(name.replace("-", "_")))}
