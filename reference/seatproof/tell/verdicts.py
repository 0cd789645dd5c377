"""A result's verdict in a sentence, and each contest's in a word."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from seatproof.common.words import (
    about,
    capitalised,
    counted,
    edition_name,
    joined,
    listed,
    plural,
    rule_name,
    say,
)
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.election.remarks import SEATS_COUNTED, Remark
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import OpenQuestion, Result, Tried
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of
from seatproof.tell.chamber import all_seats
from seatproof.tell.labels import in_plain_terms

# What was found, with these words for the law or else the rule's name: one sentence, and any that go with it.
Sentence = Callable[[Any, str], list[str]]
MOST_CAVEATS, MOST_IN_A_NAME = 5, 3
MOST_CONTESTS = 1000
STATES = {
    "match": say("match"),
    "tie": say("tie"),
    "mismatch": say("mismatch"),
    "unique": say("unique"),
    "tied": say("tied"),
    "no-solution": say("no solution"),
}


def title(result: ContestResult) -> str:
    name = result.contest.name
    return say("District {name}", name=name) if name.isdigit() else name or say("Whole table")


def place(result: ContestResult) -> str:
    """As `title`, for a reader who has not seen the table."""
    if result.contest.name:
        return title(result)
    return say(result.fillings.law.about.chamber) or say("The election as a whole")


def state(result: ContestResult) -> str:
    return STATES[result.verdict or result.status]


class View(NamedTuple):
    shown: Sequence[ContestResult]
    folded: Sequence[ContestResult] = ()


def in_view(result: Result) -> View:
    """Of very many contests, those that need a look come first, the worst at the top. The rest are folded."""
    if len(result.contests) <= MOST_CONTESTS:
        return View(result.contests)

    def urgency(found: ContestResult) -> tuple[bool, ...]:
        is_wrong = found.verdict == "mismatch" or found.status == "no-solution"
        return is_wrong, found.status == "tied", bool(found.findings or found.warnings)

    shown = sorted((found for found in result.contests if any(urgency(found))), key=urgency, reverse=True)
    return View(shown, [found for found in result.contests if not any(urgency(found))])


def folded_told(view: View) -> str:
    if view.folded[0].verdict:
        return say("The other {n} match, and need no look.", n=len(view.folded))
    return say("The other {n} have one lawful outcome each.", n=len(view.folded))


def decider(result: ContestResult) -> str:
    """What settles the ties: a lot, or a fact that the table lacks."""
    lots = (lot.choice for run, _ in result.counted.runs for lot in run.lots())
    return listed(dict.fromkeys(say(lot.fact) if lot.fact else say("a lot") for lot in lots))


class Headline(NamedTuple):
    """One sentence, and what it can't be quoted without."""

    above: str
    sentence: str
    below: str

    @property
    def whole(self) -> str:
        return joined(self)


def headline(result: Result) -> str:
    return qualified(result, result, bare_verdict, result.remarks).whole


def plain_headline(result: Result) -> Headline:
    return plainly_qualified(result, result, bare_verdict, result.remarks)


def qualified(
    found: Any, result: Result, verdict: Sentence, remarks: Iterable[Remark], law: str = ""
) -> Headline:
    """Of a result, a dispute or a reconciliation. Where a question is open, it comes in place of the verdict."""
    asked = [line for one in result.open_questions for line in question_lines(one, verdict, law)]
    if asked:  # The caveats are those of one answer only, and so stand apart.
        return Headline("", asked[0], joined([*asked[1:], edition_used(result)]))
    return with_caveats([*verdict(found, law), edition_used(result)], remarks)


def plainly_qualified(found: Any, result: Result, verdict: Sentence, remarks: Iterable[Remark]) -> Headline:
    """For a reader who knows no rule's name and no flag."""
    said = qualified(found, result, verdict, remarks, law_in_words(law_of(result.rule)))
    return Headline(*map(in_plain_terms, said))


def election_called(result: Result) -> str:
    """By its title, or else by its few districts or its files, with the kind of election and its day."""
    law, election = law_of(result.rule), result.election
    names = [title(found) for found in result.contests if found.contest.name]
    own = listed(names) if len(names) <= MOST_IN_A_NAME else ""
    files = listed((file.name for file in election.files), MOST_IN_A_NAME)
    kind = say(law.about.title) if law.is_shipped_statute else files
    name = election.title or (joined([own, " (", kind, ")"], "") if own and kind else own or kind)
    return joined([name, result.rule.date or election.date], ", ")


def question_lines(asked: OpenQuestion, verdict: Sentence, law: str = "") -> list[str]:
    answers = (
        about(capitalised(one.answer.how), under_an_answer(one, verdict, law)) for one in asked.answers
    )
    return [asked.question, *answers]


def under_an_answer(tried: Tried, verdict: Sentence, law: str = "") -> str:
    """Only an audit's verdict is enough without the seats."""
    found, result, _ = tried.finding
    if found is result and result.audited:
        return joined(verdict(found, law))
    seats = [f"{party.name} {party.seats}" for party in all_seats(result, "").parties if party.seats]
    return joined([*verdict(found, law), say("Seats: {names}.", names=listed(seats, 10)) if seats else ""])


def questions_json(result: Result, verdict: Sentence) -> list[Json]:
    def answer_json(tried: Tried) -> Json:
        said = {"answer": tried.answer.how, "sentence": under_an_answer(tried, verdict)}
        return {"flags": tried.answer.words, "verdict": tried.finding.verdict} | said

    return [
        {"question": one.question, "why": one.why, "answers": list(map(answer_json, one.answers))}
        for one in result.open_questions
    ]


def first_reading(result: Result) -> list[str]:
    """What must stand above any detail, while a question is open."""
    hows = listed(dict.fromkeys(one.answers[0].answer.how for one in result.open_questions))
    return [say("A question is open. The details are those of a count {how}.", how=hows)] if hows else []


def rule_called(rule: Rule) -> str:
    is_described = law_of(rule).description is not None
    return say("the described law “{title}”", title=rule.name) if is_described else rule_name(law_of(rule))


def law_in_words(law: Law) -> str:
    if law.description is not None:
        return say("the described law “{title}”", title=law.about.title or law.name)
    title = say(law.about.title) if law.about.title else law.name
    return (
        say("the rules for “{title}”", title=title)
        if law.is_shipped_statute
        else say("“{title}”", title=title)
    )


def edition_used(result: Result) -> str:
    name, others = result.rule.edition, result.agreeing_editions
    if not name or any("edition" in dict(one.answers[0].answer.flags) for one in result.open_questions):
        return ""
    used = say("The law is taken in its edition {name}.", name=edition_name(name))
    if not result.edition_is_assumed:
        return used
    agree = say(
        "The files have no date, and the editions {names} agree.",
        names=listed(map(edition_name, [*reversed(others), name])),
    )
    return joined([used, agree if others else say("That is assumed, since the files have no date.")])


def with_caveats(verdict: list[str], remarks: Iterable[Remark]) -> Headline:
    caveats = [remark for remark in remarks if remark.kind == "caveat"]
    subjects = listed(dict.fromkeys(remark.subject for remark in caveats if remark.subject), limit=5)
    first = [remark.text for remark in caveats if remark.comes_first]
    after = [remark.text for remark in caveats if not remark.subject and not remark.comes_first]
    if len(after) > MOST_CAVEATS:
        after[MOST_CAVEATS:] = [
            say("there are {n} more, which are listed with the verdict", n=len(after) - MOST_CAVEATS)
        ]
    doubt = subjects and say("Warning: this rests on a doubtful reading of {names}.", names=subjects)
    below = joined([*verdict[1:], doubt, *map(_caveat, after)])
    return Headline(joined(map(_caveat, first)), verdict[0], below)


def bare_verdict(result: Result, law: str = "", counts_no_matches: bool = False) -> list[str]:
    """`law` is what to call it. The folders of releases before 0.3 say "0 of 1 district matches"."""
    law = law or rule_called(result.rule)
    verdict = _audited(result, law, counts_no_matches) if result.audited else _allocated(result, law)
    return [joined([verdict, _hidden_lots(result), "."], "")]


def caveats_beside(result: Result) -> list[str]:
    """Those that the headline does not give in full."""
    said = headline(result)
    return [caveat for caveat in result.caveats if caveat not in said]


def _caveat(text: str) -> str:
    return text if text == SEATS_COUNTED else say("Caveat: {text}.", text=text)


def _units(result: Result, size: int) -> str:
    if law_of(result.rule).has_pools and any(contest.contest.districts for contest in result.contests):
        return plural("{n} pool", "{n} districts or pools", size)
    return (
        counted(size, "district")
        if any(c.contest.name for c in result.contests)
        else counted(size, "contest")
    )


def _allocated(result: Result, rule: str) -> str:
    states = Counter(contest.status for contest in result.contests)
    if len(result.contests) > 1:
        tally = {
            say("{n} with one lawful outcome", n=states["unique"]): states["unique"],
            say("{n} tied", n=states["tied"]): states["tied"],
            say("{n} without a solution", n=states["no-solution"]): states["no-solution"],
        }
        return joined(
            [_units(result, len(result.contests)), listed(said for said, number in tally.items() if number)],
            ": ",
        )
    if states["tied"]:
        return say("Under {rule}, {what} must decide", rule=rule, what=decider(result.contests[0]))
    if states["unique"]:
        return say("Under {rule}, there is one lawful outcome", rule=rule)
    return say("Under {rule}, there is no solution", rule=rule)


def _audited(result: Result, rule: str, counts_no_matches: bool) -> str:
    verdicts, size = Counter(contest.verdict for contest in result.contests), len(result.contests)
    is_named = result.contests[0].contest.name and (counts_no_matches or verdicts["match"])
    if size == 1 and not is_named:
        findings = {
            "match": say("it matches the only lawful outcome"),
            "tie": say("it is one of several lawful outcomes"),
            "mismatch": say("it is a mismatch"),
        }
        finding = findings[result.contests[0].verdict or ""]
    else:
        ties, wrong = verdicts["tie"], verdicts["mismatch"]
        parts = [
            plural(
                "{some} of {all} matches",
                "{some} of {all} match",
                size,
                some=verdicts["match"],
                all=_units(result, size),
            ),
            say("in {n} the official result is one of several lawful ones", n=ties) if ties else "",
            plural("{n} does not", "{n} do not", wrong) if wrong else "",
        ]
        if not verdicts["match"] and not counts_no_matches:
            parts = [
                say("in {units} it is one of several lawful outcomes", units=_units(result, ties))
                if ties
                else "",
                say("it is a mismatch in {units}", units=_units(result, wrong)) if wrong else "",
            ]
        finding = joined(parts, "; ")
    if verdicts["mismatch"]:
        return say("The official result is NOT lawful under {rule}: {finding}", rule=rule, finding=finding)
    return say("The official result is lawful under {rule}: {finding}", rule=rule, finding=finding)


def _hidden_lots(result: Result) -> str:
    hidden = listed(title(contest) for contest in result.contests if contest.hides_a_lot)
    if hidden and len(result.contests) > 1:
        return say(", but a lot was needed in {names}, and its other draws have no solution", names=hidden)
    return hidden and say(", but a lot was needed, and its other draws have no solution")
