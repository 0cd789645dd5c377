"""Who takes part: the threshold options of the general methods."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from seatproof.count.declaration import Option
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.steps import Score
from seatproof.count.table import LIST_OR_PARTY, Group, Table, first_name
from seatproof.laws.stages import votes_by_name

THRESHOLD = "--threshold"


def taking_part(
    count: Count,
    table: Table,
    parties: list[Group],
    cast: Score,
    threshold: Exact = 0,
    threshold_for: Mapping[str, Exact] = {},
    threshold_votes: Exact = 0,
    threshold_over: str = "district",
    exempt: Collection[str] = (),
) -> list[Group]:
    """A threshold is reached at equality. Blank votes and others count in its base."""
    if not (threshold or threshold_for or threshold_votes):
        return parties
    is_national = {"district": False, "nation": True}[threshold_over]
    if not (threshold_for or threshold_votes or is_national):
        spared = [party for party in parties if party.name in exempt]
        return count.at_least(THRESHOLD, parties, share=threshold, of=cast(table), votes=cast, exempt=spared)

    standing = count.with_votes(THRESHOLD, parties, votes=cast)
    base = sum(votes_by_name(table.nation(), LIST_OR_PARTY, cast).values()) if is_national else cast(table)

    def votes(party: Group) -> Exact:
        if not is_national:
            return cast(party)
        names_of = LIST_OR_PARTY if party.kind == "list" else LIST_OR_PARTY[1:]
        return votes_by_name(table.nation(), names_of, cast)[first_name(party.rows[0], names_of)]

    def passes(party: Group) -> bool:
        share = threshold_for.get(party.name, threshold)
        has_share = count.reaching(THRESHOLD, [party], share=share, of=base, votes=votes)
        has_votes = count.reaching(THRESHOLD, [party], of=threshold_votes, votes=votes)
        return bool(has_share and has_votes) or party.name in exempt

    sentences = {
        "The threshold is {share:%} of {base:vote}, which is {needed}.": threshold,
        "Some have a threshold of their own, out of {base:vote}: {own:%}.": threshold_for,
        "A party needs {least:vote}.": threshold_votes,
        "The votes are those of all districts together.": is_national,
        "Exempt: {exempt}.": exempt,
    }
    return count.admit(
        THRESHOLD,
        standing,
        passes,
        " ".join(sentence for sentence, applies in sentences.items() if applies),
        share=threshold,
        base=base,
        needed=threshold * base,
        own=threshold_for,
        least=threshold_votes,
        exempt=sorted(exempt),
    )


_SOME_THRESHOLD = [("threshold", "threshold_for", "threshold_votes")]
THRESHOLD_OPTIONS = [
    Option("threshold", "share", "The share of votes that a party must reach, such as 5%."),
    Option("exempt", "names", "A party free of the threshold. Repeatable.", needs=_SOME_THRESHOLD),
    Option("threshold_for", "shares", "A party's own threshold, such as E=7%. Repeatable."),
    Option("threshold_votes", "number", "The number of votes that a party must reach."),
    Option(
        "threshold_over",
        "choice",
        "Where a threshold must be reached.",
        choices=("district", "nation"),
        needs=_SOME_THRESHOLD,
    ),
]
