"""Small elections, written as one line of text with " / " between the rows."""

import io

import seatproof


def counted(text, rule, seats=None, **options):
    election = seatproof.read(io.StringIO(text.replace(" / ", "\n")), seats=seats)
    result = seatproof.allocate(election, seatproof.rule(rule, **options))
    assert seatproof.verify(seatproof.certificate(result)) is None
    return result.contests[0]


def winners(found):
    """Each lawful outcome as its winners' names, in the table's order."""
    names = [entry.candidate for entry in found.contest.entries]
    return sorted(" ".join(name for name, won in zip(names, outcome) if won) for outcome in found.outcomes)


def elected(text, rule, seats=None, **options):
    return winners(counted(text, rule, seats, **options))


def parties(*votes):
    return "party,votes / " + " / ".join(f"{chr(65 + n)},{cast}" for n, cast in enumerate(votes))


def seats_under(rule, text, seats=None, **options):
    return sorted(counted(text, rule, seats, **options).outcomes)


def told(found):
    return " ".join([*(f"{step.text} [{step.source}]" for step in found.steps), *found.warnings])
