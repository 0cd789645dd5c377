"""Looking for a few ballots that meet a goal.

Each condition of the count points to the ballots that would break it. Every example is counted again.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from heapq import heapify, heappop, heappush
from itertools import combinations, islice

from seatproof.count.budgets import Fault, Leeway, Use, change_by
from seatproof.count.tallies import Tally
from seatproof.kernel.forms import Form, combined, negated, shifted
from seatproof.solve.proofs.steepest import Climber, rise

IsExample = Callable[[list[Use]], bool]
# The conditions against which the whole budget is spent.
MOST_PUSHES = 12


def size_of(uses: list[Use]) -> int:
    return sum(use.times for use in uses)


def first_of(uses: list[Use], size: int) -> list[Use]:
    """So many of the ballots."""
    found = []
    for use in uses:
        if size > 0:
            found.append(use._replace(times=min(use.times, size)))
        size -= use.times
    return found


def against(atom: Form, leeway: Leeway, until_it_fails: bool = True) -> list[Use]:
    """The steepest ballots, for as long as the budgets and the votes last."""
    uses: list[Use] = []
    slope, room, stock = negated(atom).terms, atom.constant, partial(_stock_after, uses, leeway)
    spent = Counter[tuple[int, Fault]]()

    def left(use: Use) -> int:
        return leeway.budgets[use.budget].size(use.fault) - spent[use.budget, use.fault]

    while room >= 0 or not until_it_fails:
        offers = [use for use in Climber(leeway, slope, stock).each_steepest() if left(use)]
        if not offers:
            break
        for use in sorted(offers, key=lambda use: -rise(slope, use.change())):
            steepness = rise(slope, use.change())
            limits = [left(use), *(stock(use.budget)(tally) // votes for tally, votes in use.old.items())]
            if times := min(*limits, room // steepness + 1 if until_it_fails else limits[0]):
                uses.append(use._replace(times=times))
                spent[use.budget, use.fault] += times
                room -= steepness * times
            # Votes have run out before the budget did, so its next best ballot may be the steepest of all.
            if left(use) or (room < 0 and until_it_fails):
                break
    return uses if room < 0 else []


def _stock_after(uses: list[Use], leeway: Leeway, budget: int) -> Callable[[Tally], int]:
    name, counted = leeway.budgets[budget].station, leeway.rooms[budget].station
    there = [use for use in uses if leeway.budgets[use.budget].station == name]

    def left_in(tally: Tally) -> int:
        in_all = leeway.cast[tally] - sum(use.times * use.old[tally] for use in uses)
        if counted is None:
            return in_all
        return min(in_all, counted.get(tally, 0) - sum(use.times * use.old[tally] for use in there))

    return lambda tally: left_in(tally) if uses or counted is not None else leeway.cast[tally]


def fewest_to_break(atom: Form, leeway: Leeway) -> int:
    """No fewer ballots can make the atom fail."""
    ballots = sum(budget.ballots for budget in leeway.budgets)
    fall = atom.constant - leeway.roughly_least(atom)
    return atom.constant * ballots // (2 * fall) if fall else 0


def by_nearness(atoms: list[Form], leeway: Leeway) -> Iterator[tuple[Form, list[Use]]]:
    """The atoms that the budgets can break, with the ballots that do, from the fewest up.

    An atom waits with a figure that its ballots can't be below, until that comes up.
    """
    queue: list[tuple[int, int, list[Use] | None]] = [
        (fewest_to_break(atom, leeway), number, None)
        for number, atom in enumerate(atoms)
        if leeway.roughly_least(atom) < 0
    ]
    heapify(queue)
    while queue:
        _, number, uses = heappop(queue)
        if uses:
            yield atoms[number], uses
        elif leeway.least(atoms[number]) < 0 and (uses := against(atoms[number], leeway)):
            heappush(queue, (size_of(uses), number, uses))


def shortened(uses: list[Use], is_example: IsExample) -> list[Use]:
    """Go down for as long as fewer of the ballots do, by ever longer steps and then by halves."""
    low, high, stride = 0, size_of(uses), 1
    while high - low > 1:
        size = max(high - stride, (low + high) // 2)
        if is_example(first_of(uses, size)):
            high, stride = size, 8 * stride
        else:
            low = size
    return first_of(uses, high)


def nearest_example(atoms: list[Form], leeway: Leeway, is_example: IsExample, tries: int) -> list[Use] | None:
    """Just enough ballots to break one of the conditions."""
    best: list[Use] | None = None
    tried: set[object] = set()
    for atom, uses in by_nearness(atoms, leeway):
        if len(tried) >= tries or (best and size_of(uses) >= size_of(best)):
            break
        # There may be a tie at first, which the law's own rule settles as before.
        further = shifted(atom, rise(negated(atom).terms, change_by(uses)) - atom.constant)
        for attempt in filter(None, [uses, against(further, leeway)]):
            if (key := tuple(change_by(attempt).items())) not in tried:
                tried.add(key)
                if is_example(attempt):
                    best = min(filter(None, [best, shortened(attempt, is_example)]), key=size_of)
                    break
    return best


def _to_push_against(atoms: list[Form], leeway: Leeway) -> list[Form]:
    """The nearest conditions; and pairs of them in one place, since a moved ballot can work on two at once."""
    nearest = list(islice(by_nearness(atoms, leeway), MOST_PUSHES))
    pairs = [
        combined(1, one, 1, other)
        for (one, its_uses), (other, others_uses) in combinations(nearest, 2)
        if its_uses[0].fault == "moved" and its_uses[0].place == others_uses[0].place
    ]
    return [atom for atom, _ in nearest] + pairs[:MOST_PUSHES]


def pushed_example(atoms: list[Form], leeway: Leeway, is_example: IsExample) -> list[Use] | None:
    """The whole budget against one of the nearest conditions, and then as little of it as will do."""
    best: list[Use] | None = None
    for atom in _to_push_against(atoms, leeway):
        uses = against(atom, leeway, until_it_fails=False)
        uses = first_of(uses, size_of(best) - 1) if best else uses
        if uses and is_example(uses):
            best = shortened(uses, is_example)
    return best
