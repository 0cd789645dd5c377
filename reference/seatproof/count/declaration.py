"""What a law declares beside its function: its name, its source, and what it asks of a table."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple, get_args

from seatproof.count.table import Row, Table
from seatproof.count.values import Kind


class Option(NamedTuple):
    """A keyword argument of a law's function, and so a flag.

    An option with a `default` is always stated in results. Without one, the function's own default holds,
    which for a choice is the first. It has no effect unless, for each group in `needs`, one of it is set.
    It brings its `columns` into use, and is idle without the first. The sample table is counted with `example`.
    """

    name: str
    kind: Kind
    help: str
    default: str | None = None
    choices: Sequence[str] = ()
    needs: Sequence[Sequence[str]] = ()
    columns: Sequence[str] = ()
    required: bool = False
    example: Any = None


class Names(NamedTuple):
    """A law's own way to read a row's list and party, and the reason for it."""

    list_of: Callable[[Row], str | None]
    party_of: Callable[[Row], str]
    why: str


class About(NamedTuple):
    """What is told of a law. Nothing here changes a count."""

    title: str = ""
    # The date of the text that was read. A general method has none.
    text: str = ""
    # Which results it has reproduced, before a colon the elections and after it the details.
    reproduced: str = ""
    leaves_out: str = ""
    # What every result under it takes for granted.
    assumes: str = ""
    # The one body that all the districts elect, and the law's name for the seats that it adds to theirs.
    chamber: str = ""
    levelling_seats: str = ""
    # The statute divides by one divisor and rounds, where most divide by a series such as 1, 3, 5.
    rounds_quotients: bool = False
    # The reading to mention when a lot falls between lists or parties.
    lot_reading: str = ""
    # Keywords of the law's function that each take another reading of an unclear text, and that reading.
    other_readings: Mapping[str, str] = {}
    # What each counterexample shows. The one called NAME is the file MODULE.NAME.csv.
    counterexamples: Mapping[str, str] = {}
    # Which of an authority's own intermediate figures its steps have been held to.
    working: str = ""


# So many, or as many as the ballot's district has seats.
VotesPerBallot = int | Literal["seats"]


class Ballot(NamedTuple):
    """What one ballot `carries` under an article. `boxes` gives the ballots of each place of a table."""

    article: str
    carries: str
    boxes: Callable[[Table], list[Any]]


class Edition:
    """A law as it stood for elections `since` one day and `until` another, with the fields that differ."""

    def __init__(self, name: str, since: str, until: str = "", **differences: Any) -> None:
        self.name = name
        self.since = since
        self.until = until
        self.differences = differences

    def covers(self, day: str) -> bool:
        """Days are written 2021-09-26. A month or a year is covered if any of its days is."""
        return self.since[: len(day)] <= day and (not self.until or day <= self.until)


@dataclass(frozen=True, eq=False)
class Law:
    """A law or a method. docs/own-law.md describes the fields that are public, down to `about`."""

    name: str
    allocate: Callable[..., Any]
    _: KW_ONLY
    summary: str = ""
    source: str = ""
    rows: Literal["parties", "candidates", "either"] = "parties"
    per: Literal["district", "table"] = "district"
    uses_types: bool = False
    columns: Mapping[str, Any] = field(default_factory=dict)
    readings: Sequence[str] = ()
    # The whole table's seats, where its districts have none of their own.
    house: int | None = None
    # Whether --seats gives the seats of each "district", or of the whole "table".
    seats_are_for: Literal["district", "table"] | None = None
    # It adds seats to the districts' own, so their winners don't tell how many those are.
    adds_seats_to_districts: bool = False
    # The article that says what becomes of a candidate who can't be elected.
    ineligible_under: str = ""
    # From the earliest to the latest, which is the one that the other fields describe.
    editions: Sequence[Edition] = ()
    about: About = field(default_factory=About)

    # A method cites no act, so a mismatch may only mean that the law has a stage which it lacks.
    is_method: bool = False
    options: Sequence[Option] = ()
    ballot: Ballot | None = None
    # Without a ballot: what one is taken to carry under these options, unless the user says otherwise.
    usual_ballot: Callable[[Mapping[str, Any]], VotesPerBallot] = lambda options: 1
    # Which of the usual columns it reads: "party", "list", "min_seats", "max_seats" and "party_seats".
    # With "nation", it reads the other contests' votes too. With "closed_lists", no candidate has votes.
    takes: Collection[str] = ("party",)
    # Whether a row of blank votes counts in its thresholds. If they are needed, a file's own are read too.
    blank_votes: Literal["ignored", "counted", "needed"] = "ignored"
    names: Names | None = None
    # Lists may combine, which a table of their votes need not show.
    has_combinations: bool = False
    # Voters may choose their polling station, so its electors are no ceiling on its ballots.
    any_station: bool = False
    # The sizes of a body that is elected otherwise, and how that is.
    elected_otherwise: tuple[Collection[int], str] = ((), "")
    # Refuses a table that the law can't count.
    check: Callable[[Table], None] | None = None
    # Rows whose seat is also among those of another row, and so does not add to the house.
    repeats_a_seat: Callable[[Row], bool] | None = None
    # A user's own law: its file's name and content.
    file: tuple[str, bytes] | None = None
    # A law that its user has described in stages, and the file that they came from.
    description: Mapping[str, Any] | None = None
    described_in: str = ""
    # If this is an earlier edition: its name, and the latest law.
    earlier: tuple[str, Law] | None = None

    @property
    def latest(self) -> Law:
        return self.earlier[1] if self.earlier else self

    @property
    def edition(self) -> Edition | None:
        named = [edition for edition in self.editions if not self.earlier or edition.name == self.earlier[0]]
        return named[-1] if named else None

    @cached_property
    def by_edition(self) -> dict[str, Law]:
        return {
            edition.name: replace(self, earlier=(edition.name, self), **edition.differences)
            for edition in self.editions[:-1]
        } | {edition.name: self for edition in self.editions[-1:]}

    @cached_property
    def column_types(self) -> dict[str, type]:
        """A column that may be missing is declared as `int | None`."""
        return {name: (get_args(kind) or [kind])[0] for name, kind in self.columns.items()}

    @property
    def required_columns(self) -> list[str]:
        return [name for name, kind in self.columns.items() if not get_args(kind)]

    @property
    def is_a_users(self) -> bool:
        return self.file is not None or self.description is not None

    @property
    def is_shipped_statute(self) -> bool:
        return not self.is_method and not self.is_a_users

    def reads_the_nation(self, options: Mapping[str, Any]) -> bool:
        """Whether one contest's seats can turn on another's votes, as under a national threshold."""
        return "nation" in self.takes or options.get("threshold_over") == "nation"

    @property
    def has_pools(self) -> bool:
        """Districts that have the same name in the column pool are counted together."""
        return "pool" in self.columns and not self.is_a_users
