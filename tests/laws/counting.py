"""What the tests of several countries share."""

import csv


def districts_table(*districts, header="district,seats"):
    rows = [
        f"{about},{chr(65 + n)},{cast}" for about, *votes in districts for n, cast in enumerate(votes) if cast
    ]
    return " / ".join([f"{header},party,votes", *rows])


def people(*rows, more=""):
    """A candidate's name ends in its sex."""
    return f"candidate,sex,votes{more} / " + " / ".join(
        f"{r.split(',')[0]},{r.split(',')[0][-1]},{r.partition(',')[2]}" for r in rows
    )


def closed_lists(**lists):
    """A=(votes, "MMF") is a list of two men and then a woman, called A1, A2 and A3."""
    rows = [
        f"{p},{votes},{n},{p}{n},{sex}"
        for p, (votes, slate) in lists.items()
        for n, sex in enumerate(slate, 1)
    ]
    return " / ".join(["party,party_votes,position,candidate,sex", *rows])


def open_lists(**lists):
    """Each list's candidates' votes. They are called a1, a2 and so on."""
    rows = [
        f"{name},{name.lower()}{n},{cast}" for name, votes in lists.items() for n, cast in enumerate(votes, 1)
    ]
    return " / ".join(["party,candidate,votes", *rows])


def rows_of(path, **options):
    with open(path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file, **options))


def steps_of(found, kind, ending=""):
    return [step for step in found.run.steps if isinstance(step, kind) and step.article.endswith(ending)]


def winners_at(step):
    return [who for who, won in zip(step.choice.contenders, step.seats) if won]
