"""Invented results, published as a stranger would: in any layout, and in a language that nobody speaks."""

from fractions import Fraction
from typing import NamedTuple

KINDS = ("invalid", "valid", "cast", "abstained", "electors")


def word(random):
    return "".join(random.choice("bkqxzvj") + random.choice("aouy") for _ in range(4)).title()


def dhondt(votes, seats):
    """None for a tie."""
    quotients = sorted(
        ((Fraction(n, d), p) for p, n in votes.items() for d in range(1, seats + 2)), reverse=True
    )
    won = [party for _, party in quotients[:seats]]
    return None if quotients[seats - 1][0] == quotients[seats][0] else {p: won.count(p) for p in votes}


class District(NamedTuple):
    name: str
    votes: dict
    won: dict
    figures: dict


def district(random, parties, is_sorted):
    sizes = [random.randint(300, 3000) * random.choice([1, 3, 9]) + random.randint(0, 99) for _ in parties]
    votes = dict(zip(parties, sorted(sizes, reverse=True) if is_sorted else sizes))
    if (won := dhondt(votes, random.randint(3, 12))) is None:
        return district(random, parties, is_sorted)
    valid = sum(sizes)
    invalid, abstained = random.randint(1, valid // 25), random.randint(valid // 8, valid)
    figures = invalid, valid, valid + invalid, abstained, valid + invalid + abstained
    return District(word(random), votes, won, dict(zip(KINDS, figures)))


class Published(NamedTuple):
    """It `is_clean` if it has nothing but the parties, under titles that are known."""

    text: str
    is_lawful: bool
    is_clean: bool
    # Then a loser looks just like a figure of the turnout.
    leaves_losers_blank: bool


def published(random):
    parties = [f"P{word(random)}" for _ in range(random.randint(3, 7))]
    is_sorted, is_lawful, is_clean = (random.random() < chance for chance in (0.5, 0.5, 0.3))
    districts = [district(random, parties, is_sorted) for _ in range(random.choice([1, 1, 2, 4]))]
    if not is_lawful:
        won = random.choice(districts).won
        giver = random.choice([party for party in parties if won[party]])
        won[giver] -= 1
        won[random.choice([party for party in parties if party != giver])] += 1
    kinds = [] if is_clean else [kind for kind in KINDS if random.random() < 0.5]
    if "electors" not in kinds and "abstained" in kinds:
        kinds.append("electors")
    words = {kind: word(random) for kind in kinds}
    titles = {
        role: role if is_clean or random.random() < 0.6 else word(random) for role in ("district", "party")
    }
    loser = random.choice(["0", "0", "-", ""])
    layout = random.choice([tidy, tidy, across, down])
    rows = layout(random, districts, words, titles, loser, has_a_total=not is_clean and random.random() < 0.3)
    separator = random.choice(",;\t")
    text = "".join(separator.join(map(str, row)) + "\n" for row in rows)
    return Published(text, is_lawful, is_clean, loser == "")


def _with_the_whole(random, districts, has_a_total):
    if not has_a_total or len(districts) < 2:
        return districts
    sums = [{key: sum(d[part][key] for d in districts) for key in districts[0][part]} for part in (1, 2, 3)]
    return [*districts, District(word(random), *sums)]


def tidy(random, districts, words, titles, loser, has_a_total):
    rows, leads = (
        [[titles["district"], titles["party"], "votes", random.choice(["elected", "seats"])]],
        random.random() < 0.2,
    )
    totals_have_seats = random.random() < 0.3
    for one in _with_the_whole(random, districts, has_a_total):
        own = [[one.name, party, n, one.won[party] or loser] for party, n in one.votes.items()]
        seats = {"valid": sum(one.won.values())} if totals_have_seats else {}
        others = [[one.name, name, one.figures[kind], seats.get(kind, "")] for kind, name in words.items()]
        rows += [*reversed(others), *own] if leads else [*own, *others]
    return rows if len(districts) > 1 else [row[1:] for row in rows]


def across(random, districts, words, titles, loser, has_a_total):
    parties, leads = list(districts[0].votes), random.random() < 0.7

    def row(name, others, own):
        return [name, *reversed(others), *own] if leads else [name, *own, *others]

    rows = [row(titles["district"], list(words.values()), [t for p in parties for t in (p, f"{p} seats")])]
    for one in _with_the_whole(random, districts, has_a_total):
        own = [cell for party in parties for cell in (one.votes[party], one.won[party] or loser)]
        rows.append(row(one.name, [one.figures[kind] for kind in words], own))
    return rows


def down(random, districts, words, titles, loser, has_a_total):
    districts = _with_the_whole(random, districts, has_a_total)
    rows = [[titles["party"], "", *(one.name for one in districts)]]
    rows += [[name, "", *(one.figures[kind] for one in districts)] for kind, name in reversed(words.items())]
    for party in districts[0].votes:
        rows.append([party, "votes", *(one.votes[party] for one in districts)])
        rows.append(["", "seats", *(one.won[party] or loser for one in districts)])
    return rows
