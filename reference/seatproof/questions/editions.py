"""The edition under which an election is counted, and what a verdict must say of that choice."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from seatproof.common.words import column_name, edition_name, listed, say
from seatproof.count.declaration import Law
from seatproof.election.contest import Contest
from seatproof.election.remarks import Remark
from seatproof.readers.election import Election
from seatproof.readers.vocabulary import fold
from seatproof.registry.editions import edition_for, span_of
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of, with_options


def rule_for(source: Election | Sequence[Contest], rule: Rule) -> Rule:
    """With the edition named, and with the options that an authority's own file implies."""
    law = law_of(rule).latest
    if not isinstance(source, Election):
        return in_edition(rule, law.editions[-1].name) if len(law.editions) > 1 and not rule.edition else rule
    implied = {name: value for file in source.files for name, value in file.options_under(rule.name).items()}
    if implied.keys() - rule.options.keys():
        rule = with_options(law, implied | rule.options)
    if rule.edition or not law.editions:
        return rule
    if source.date:
        name = edition_for(law, source.date).name
        # The files gave a result before they were dated, and still do.
        return in_edition(rule, law.editions[-1].name if _lacking(source, law.by_edition[name]) else name)
    return in_edition(rule, law.editions[-1].name) if len(law.editions) > 1 else rule


def is_undated(source: Election | Sequence[Contest], rule: Rule) -> bool:
    """Whether nothing says which of the law's editions these files were counted under."""
    has_editions = len(law_of(rule).editions) > 1
    return isinstance(source, Election) and has_editions and not (rule.edition or source.date)


def in_edition(rule: Rule, name: str) -> Rule:
    return with_options(law_of(rule), rule.options | {"edition": name})


def _lacking(election: Election, law: Law) -> list[str]:
    """The columns that an earlier edition needs, and the files lack."""
    needed = [column for column in law.required_columns if column not in law.latest.required_columns]
    present = (
        {fold(str(header)) for entry in election.entries() for header in entry.columns} if needed else ()
    )
    return [column for column in needed if fold(column) not in present]


def remarks_on_edition(election: Election, rule: Rule) -> Iterator[Remark]:
    law, day = law_of(rule), rule.date or election.date
    if rule.date and election.date and not rule.date.startswith(election.date):
        said = say("the files are dated {own}, and not {given}", own=election.date, given=rule.date)
        yield Remark("caveat", said, comes_first=True)
    if not day or law.edition is None:
        return
    others = [edition.name for edition in law.editions if edition.covers(day) and edition is not law.edition]
    facts = {"day": day, "used": edition_name(law.edition.name), "span": span_of(law.edition)}
    facts["others"] = listed(map(edition_name, others))
    if law.edition.covers(day) and others:
        said = say("the edition {others} also covers an election of {day}, and may give other seats", **facts)
        yield Remark("caveat", said)
    elif others:
        said = say(
            "the election of {day} was held under the edition {others}, and is counted here under {used}",
            **facts,
        )
        if lacking := _lacking(election, law.latest.by_edition[others[0]]):
            said = say(
                "{said}. That edition needs a column {names}, which --sizes can give",
                said=said,
                names=listed(map(column_name, lacking)),
            )
        yield Remark("caveat", said, comes_first=True)
    elif not law.edition.covers(day):
        said = say(
            "no edition of this law covers an election of {day}, so the law of the time may differ. It is "
            "counted under the edition {used}, which holds {span}",
            **facts,
        )
        yield Remark("caveat", said, comes_first=True)
