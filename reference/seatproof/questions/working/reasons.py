"""Why an official result is wrong: the figures of its deciding step, for one who is short and one who is over."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from seatproof.common.exact import written
from seatproof.common.words import figure, joined, label, places_to_tell_apart, say, sentence, shown
from seatproof.count import steps as kinds
from seatproof.count.declaration import Law
from seatproof.count.table import Contender, Group, Row, list_order
from seatproof.questions.working.figures import matrix_divisors
from seatproof.questions.working.paragraphs import Paragraph
from seatproof.questions.working.phrases import Table, score_name, ties
from seatproof.questions.working.quotients import Quotients
from seatproof.solve.divisor import Apportionment
from seatproof.solve.outcomes import Seats
from seatproof.solve.witnesses import apportionment


class Departure(NamedTuple):
    """An official result, the lawful outcome that is nearest to it, and the step at which they part."""

    official: Seats
    lawful: Seats
    paragraph: Paragraph

    def excess(self, who: Contender) -> int:
        return sum(self.official[row.index] - self.lawful[row.index] for row in who.rows)

    def pair_in(self, step: kinds.Decision) -> list[int]:
        """The places of the first who is over, and of the first winner who is short, as far as there are any."""
        excesses = list(enumerate(map(self.excess, step.choice.contenders)))
        over = [place for place, excess in excesses if excess > 0]
        short = [place for place, excess in excesses if excess < 0 and step.seats[place]]
        return over[:1] + short[:1]

    def names_one_who_is_over(self) -> bool:
        decisions = [step for step in self.paragraph.steps if isinstance(step, kinds.Decision)]
        return any(self.excess(who) > 0 for step in decisions for who in step.choice.contenders)

    def with_the_other_side(self, working: Sequence[Paragraph]) -> list[Departure]:
        """Whoever is over may have had no part in the deciding step. Then their own step is added."""
        if not any(isinstance(step, kinds.Decision) for step in self.paragraph.steps):
            return [self]
        others = (self._replace(paragraph=paragraph) for paragraph in (self.paragraph, *working))
        other = next(filter(Departure.names_one_who_is_over, others), self)
        return [self] if other.paragraph is self.paragraph else [self, other]


def reason(departure: Departure, law: Law) -> str:
    """Where the step has no figures to set side by side, its own sentence is the reason."""
    said = (joined(_of_step(departure, step, law)) for step in _with_a_pair_first(departure))
    return next(filter(None, said), departure.paragraph.text)


def _with_a_pair_first(departure: Departure) -> list[kinds.Step]:
    def named(step: kinds.Step) -> int:
        return len(departure.pair_in(step)) if isinstance(step, kinds.Decision) else 0

    return sorted(departure.paragraph.steps, key=named, reverse=True)


def _of_step(departure: Departure, step: kinds.Step, law: Law) -> Iterator[str]:
    if isinstance(step, kinds.Threshold | kinds.Admission):
        seated = [who for who in step.left_out if departure.excess(who) > 0]
        yield from (_left_out(step, who) for who in seated[:1])
    if not isinstance(step, kinds.Decision) or not (pair := departure.pair_in(step)):
        return
    match step:
        case kinds.Averages():
            yield from _averages(departure, step, pair, law)
        case kinds.Remainders():
            yield from _remainders(step, pair)
        case kinds.Top():
            yield from _highest(step, pair)
        case kinds.Matrix() if step.problem.method.power == 1:
            yield from _cells(step, pair)
        case _:
            return
    yield ties(step)


def _left_out(step: kinds.Threshold | kinds.Admission, who: Contender) -> str:
    if isinstance(step, kinds.Admission):
        return joined([sentence(step.text, step.figures), say("{who} is left out.", who=who)])
    votes, needed = step.votes[who], step.share * step.base
    places = places_to_tell_apart([votes, needed])
    figures = {"who": who, "votes": shown(votes, places=places), "needed": shown(needed, places=places)}
    if step.share != 1:
        figures["needed"] = say(
            "{needed} ({share:%} of {base})", needed=figures["needed"], share=step.share, base=step.base
        )
    if step.is_strict:
        return say("{who} has {votes} votes, and the threshold asks for more than {needed}.", **figures)
    return say("{who} has {votes} votes, below the threshold of {needed}.", **figures)


def _averages(departure: Departure, step: kinds.Averages, pair: list[int], law: Law) -> Iterator[str]:
    shares, among = apportionment(step.problem), step.choice.contenders
    quotients = Quotients(shares, step.choice)
    scale = 1 if law.is_method else quotients.scale or 1
    won = [place for place, seats in enumerate(step.seats) if seats > shares.least[place]]
    last = min(won, key=lambda place: shares.quotient(place, step.seats[place]), default=None)

    def division(place: int, seat: int) -> str:
        votes, rest = shown(shares.votes(place)), quotients.division(place, seat, scale)
        return joined([votes, rest], "")

    for place in pair:
        who, seats, is_over = among[place], step.seats[place], departure.excess(among[place]) > 0
        if is_over and not shares.votes(place):
            yield say("{who} has no votes that take part.", who=who)
        elif is_over and seats >= shares.most[place]:
            yield say("{who} can take no more than {n:seat} here.", who=who, n=seats)
        elif not is_over and not _is_earned(shares, place, seats, step.seats, last):
            yield say("{who} has {n:seat} here, whatever its quotients.", who=who, n=seats)
        elif law.about.rounds_quotients and quotients.divisors.quoted and not shares.tied:
            yield _rounded(who, shares.votes(place), quotients.divisors.quoted, seats)
        elif not is_over:
            yield say("{who} wins its seat no. {n} with {q}.", who=who, n=seats, q=division(place, seats))
        elif last is not None and shares.quotient(place, seats + 1) < shares.quotient(last, step.seats[last]):
            yield say(
                "For seat no. {n}, {who} has {q}, which is below the last winning quotient, {last}.",
                who=who,
                n=seats + 1,
                q=division(place, seats + 1),
                last=quotients.value(last, step.seats[last], scale),
            )
        else:
            yield say("For seat no. {n}, {who} has {q}.", who=who, n=seats + 1, q=division(place, seats + 1))


def _is_earned(shares: Apportionment, place: int, seat: int, seats: list[int], last: int | None) -> bool:
    """Whether its quotient would win the seat, even if the seat is owed anyway."""
    if last is None or not shares.signposts.powered(seat):
        return False
    return shares.quotient(place, seat) >= shares.quotient(last, seats[last])


def _rounded(who: Contender, votes: Fraction, divisor: Fraction, seats: int) -> str:
    return _rounds_to(who, f"{shown(votes)}/{written(divisor)}", votes / divisor, seats)


def _rounds_to(who: Contender, division: str, quotient: Fraction, seats: int) -> str:
    value = shown(quotient, places=places_to_tell_apart([quotient % 1, Fraction(1, 2), 1]))
    worked = figure(f"{division} = {value}".replace("= ≈", "≈ "))
    return say("{who} has {q}, which gives {n:seat}.", who=who, q=worked, n=seats)


def _cells(step: kinds.Matrix, pair: list[int]) -> Iterator[str]:
    rows, columns = matrix_divisors(step)
    for place in pair:
        row, column = divmod(place, len(columns))
        who, votes = step.problem.cells[place], step.problem.votes[place]
        quotient = votes / (Fraction(rows[row]) * Fraction(columns[column]))
        first, second = (f"({one})" if "/" in one else one for one in (rows[row], columns[column]))
        yield _rounds_to(who, f"{shown(votes)}/({first} × {second})", quotient, step.seats[place])


def _remainders(step: kinds.Remainders, pair: list[int]) -> Iterator[str]:
    rests = [cast - step.quota * held for cast, held in zip(step.votes, step.quotas)]
    places = places_to_tell_apart(rests)
    yield say("The quota is {quota}.", quota=shown(step.quota, places=places))
    for place in pair:
        yield say(
            "{who} has {n:whole quota}, and a remainder of {rest}.",
            who=step.choice.contenders[place],
            n=step.quotas[place],
            rest=shown(rests[place], places=places),
        )
    if winning := [rest for rest, seats, held in zip(rests, step.seats, step.quotas) if seats > held]:
        yield say("The last winning remainder is {rest}.", rest=shown(min(winning), places=places))


def _highest(step: kinds.Top, pair: list[int]) -> Iterator[str]:
    winning = [place for place, won in enumerate(step.seats) if won]
    last = min(winning, key=step.scores.__getitem__, default=pair[0])
    losing = [
        place for place, who in enumerate(step.choice.contenders) if who.can_win and not step.seats[place]
    ]
    runner_up = [max(losing, key=step.scores.__getitem__)] if losing and set(pair).isdisjoint(losing) else []
    compared = sorted({*pair, last, *runner_up}, key=step.scores.__getitem__, reverse=True)
    places = places_to_tell_apart(step.scores[place] for place in compared)

    def standing(place: int) -> str:
        who, score = step.choice.contenders[place], step.scores[place]
        if step.by is list_order:
            return say("{who} is no. {position}", who=who, position=abs(score))
        return say("{who} has {score}", who=who, score=shown(score, places=places))

    yield say(
        "The {score} decides, for {n:place}: {standings}.",
        score=say("order of the list") if step.by is list_order else _ranking_by(step),
        n=step.choice.total,
        standings=joined(map(standing, compared), "; "),
    )


def _ranking_by(step: kinds.Top) -> str:
    return say("ranking by {score}", score=score_name(step.by))


def marked(departure: Departure) -> Paragraph:
    """The deciding step, with a column that shows who has officially too few seats, or too many."""
    paragraph, table = departure.paragraph, departure.paragraph.table
    among = [
        who for step in paragraph.steps if isinstance(step, kinds.Decision) for who in step.choice.contenders
    ]
    wrong = [who for who in among if departure.excess(who)]
    if table is None or not wrong:
        return paragraph

    def mark(cells: Sequence[str]) -> str:
        return joined((_mark(who, departure.excess(who)) for who in wrong if _is_told_in(cells, who)), "; ")

    marks = list(map(mark, table.rows))
    rows = [[*cells, own] for cells, own in zip(table.rows, marks)]
    places = [place for place, own in enumerate(marks) if own]
    return replace(paragraph, table=Table([*table.header, say("official result")], rows, places))


def _is_told_in(cells: Sequence[str], who: Contender) -> bool:
    if isinstance(who, Row) and who.candidate in cells:
        return not who.party or who.party in cells
    if isinstance(who, Group) and who.kind == "cell" and who.parent:
        return cells[0] in (who.name, who.parent.name, label(who))
    return label(who) in cells


def _mark(who: Contender, excess: int) -> str:
    said = say("{n} too many", n=excess) if excess > 0 else say("{n} too few", n=-excess)
    return joined([label(who), said], ": ") if isinstance(who, Group) and who.kind == "cell" else said
