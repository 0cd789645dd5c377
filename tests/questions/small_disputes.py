"""Small disputes in which it matters what a ballot is, and where it counts. Each has its answer."""

from typing import NamedTuple


class Asking(NamedTuple):
    votes: str
    rule: str
    question: dict
    answer: str
    options: tuple = ()

    @property
    def flags(self):
        given = {"rule": self.rule, **dict(self.options), **self.question}
        return [word for name, value in given.items() for word in (f"--{name.replace('_', '-')}", value)]


# A's third quotient is 300, so B needs 30 votes. Ten ballots carry those.
CANTON = "party,seats,votes / A,3,900 / B,3,270"
# Under Sainte-Laguë, A's third quotient is 360 and B's first 340.
DISTRICTS = "district,seats,party,votes / N,3,A,900 / N,3,B,170"
NATIONAL = (("threshold", "10%"), ("threshold_over", "nation"))
# C has 155 of 1,555 votes, and with one more it has a tenth.
SHORT_BY_ONE = "district,seats,party,votes / North,1,A,900 / North,1,C,0 / South,5,A,500 / South,5,C,155"
# C's votes in South are just a tenth of all, and earn a seat there.
EQUAL_ROWS = (
    "district,seats,party,votes,ineligible / North,1,A,400, / North,1,C,100,x / "
    "South,5,A,400, / South,5,C,100,"
)
# A wins both constituencies, and has one seat for them. The first of them leads by 4 votes in 1,000.
LAND = (
    "seats,region,district,party,votes / 2,L,,A,1100 / 2,L,,B,900 / "
    "2,L,1,A,502 / 2,L,1,B,498 / 2,L,2,A,300 / 2,L,2,B,700"
)
# The second votes are two apart, and the first votes far apart.
CLOSE_LISTS = "seats,region,district,party,votes / 3,L,,A,1001 / 3,L,,B,999 / 3,L,1,A,900 / 3,L,1,B,100"

ASKINGS = [
    Asking(CANTON, "switzerland-national-council", {"added": 20}, "could-change"),
    Asking(CANTON, "switzerland-national-council", {"added": 10}, "could-change"),
    Asking(CANTON, "switzerland-national-council", {"added": 9}, "cannot-change"),
    Asking(CANTON, "switzerland-national-council", {"added": 20, "unit": "votes"}, "cannot-change"),
    Asking(CANTON, "divisor", {"added": 20}, "cannot-change"),
    Asking(CANTON, "divisor", {"added": 20, "votes_per_ballot": 2}, "could-change"),
    Asking(DISTRICTS, "aargau-grand-council", {"added": 9}, "could-change"),
    Asking(DISTRICTS, "aargau-grand-council", {"added": 2}, "cannot-change"),
    Asking(DISTRICTS, "double-proportional", {"added": 9}, "could-change"),
    Asking(DISTRICTS, "double-proportional", {"added": 9}, "cannot-change", (("voter_counts", "given"),)),
    Asking(LAND, "germany-bundestag", {"added": 4, "district": "L"}, "could-change"),
    Asking(LAND, "germany-bundestag", {"added": 3, "district": "L"}, "cannot-change"),
    Asking(CLOSE_LISTS, "germany-bundestag", {"added": 2, "district": "1"}, "could-change"),
    Asking(SHORT_BY_ONE, "divisor", {"added": 1, "district": "North"}, "could-change", NATIONAL),
    Asking(EQUAL_ROWS, "divisor", {"removed": 1, "district": "South"}, "could-change", NATIONAL),
]
