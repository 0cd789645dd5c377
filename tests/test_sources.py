"""The laws against their sources: the authorities' own figures, and what the texts say of rare cases."""

import csv
import io
import re
from collections import Counter
from fractions import Fraction
from math import ceil, floor
from random import Random

import pytest

import seatproof
from seatproof.count.steps import Averages, Note, Top
from seatproof.registry.rules import RULES, every_edition, sample_path
from tests.conftest import ROOT
from tests.effort import quick_and_large
from tests.elections import counted, edition_id, elected, findings, told

HALF = Fraction(1, 2)
TWO_LANDS = (
    "region,population,district,party,votes / North,1,,A,500 / South,1,,A,1100 / North,1,,B,1100 / "
    "South,1,,B,1000 / North,1,,C,1100 / South,1,,C,100 / North,1,1,A,1 / North,1,2,A,1 / North,1,3,A,1 / "
    "South,1,4,B,1 / South,1,5,B,1"
)


def rows_of(path, **options):
    with open(path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file, **options))


def steps_of(found, kind, ending=""):
    return [step for step in found.run.steps if isinstance(step, kind) and step.article.endswith(ending)]


def winners_at(step):
    return [who for who, won in zip(step.choice.contenders, step.seats) if won]


def list_totals(found):
    totals = Counter()
    for entry, seats in zip(found.contest.entries, found.shown):
        totals[entry.party] += 0 if entry.district else seats
    return totals


class TestGermany2020:
    def test_no_party_falls_below_its_first_share(self):
        found = counted(TWO_LANDS, "germany-bundestag", 10, edition="2020")
        assert list_totals(found) == {
            "A": 5,
            "B": 5,
            "C": 3,
        }

    def test_the_divisors_are_the_bundeswahlleiterins(self, data):
        """Heft 3 of 2021, table 6.2.3, after Berlin's repeat."""
        rule = seatproof.rule("germany-bundestag", edition="2020", exempt="SSW")
        (found,) = seatproof.audit(data / "national/germany-2021-repeat.csv", rule).contests
        lesser = [
            step for step in found.run.steps if step.article.endswith("§ 6 (5)") and hasattr(step, "result")
        ][-1]
        *of_first_shares, of_overhang = lesser.figures
        assert [round(divisor * 1000) for divisor in (min(of_first_shares), of_overhang)] == [
            70207781,
            57899446,
        ]

    @staticmethod
    def rounded(votes, seats):
        """Sainte-Laguë. The votes are large and random, so there are no ties."""
        quotients = sorted(
            (Fraction(cast, 2 * n + 1), who) for who, cast in votes.items() for n in range(seats)
        )
        return Counter(who for _, who in quotients[len(quotients) - seats :])

    def officially(self, populations, second, won, house):
        """The published procedure, which shares nothing with the second count."""
        first, parties = Counter(), sorted({party for party, _ in second})
        for land, seats in self.rounded(populations, house).items():
            first += self.rounded({own: cast for own, cast in second.items() if own[1] == land}, seats)

        def each(figure):
            return {party: sum(figure((party, land)) for land in populations) for party in parties}

        votes, shares = each(second.get), each(first.__getitem__)
        least = each(lambda own: max(won[own], ceil((won[own] + first[own]) * HALF)))
        overhang = each(lambda own: max(won[own] - first[own], 0))
        owed = {party: max(least[party], shares[party]) for party in parties}
        divisors = [votes[party] / (shares[party] - HALF) for party in parties if shares[party]]
        short = [(party, owed[party] - n) for party in parties if overhang[party] for n in range(4)]
        divisors += sorted(votes[party] / (seats - HALF) for party, seats in short if seats > 0)[3:4]
        grown = sum(floor(cast / min(divisors) + HALF) for cast in votes.values())
        return self.rounded(votes, max(grown, house)) | Counter(owed)

    @pytest.mark.parametrize("number", quick_and_large(150, 3000))
    def test_it_agrees_with_the_official_procedure(self, number):
        chance, grown = Random(2020), 0
        for _ in range(number):
            populations = {land: chance.randint(10**6, 3 * 10**6) for land in "NMS"}
            second = {
                (party, land): chance.randint(3 * 10**5, 10**6) for party in "ABCDE" for land in populations
            }
            winners = [(chance.choice("AAABBC"), chance.choice("NNMS")) for _ in range(chance.randint(0, 14))]
            rows = [f"{land},{populations[land]},,{party},{cast}" for (party, land), cast in second.items()]
            rows += [
                f"{land},{populations[land]},{n},{party},1" for n, (party, land) in enumerate(winners, 1)
            ]
            house, text = (
                chance.randint(14, 30),
                " / ".join(["region,population,district,party,votes", *rows]),
            )
            expected = self.officially(populations, second, Counter(winners), house)
            assert +list_totals(counted(text, "germany-bundestag", house, edition="2020")) == expected, text
            grown += expected.total() > house
        assert grown > number // 2


@pytest.mark.parametrize("year, edition", [(2018, "2017"), (2022, "2021")])
def test_brazils_winners_by_quotient_are_those_that_the_court_marked(data, year, edition):
    path = data / f"national/brazil-{year}.csv"
    marked = Counter((row["district"], row["list"]) for row in rows_of(path) if "QP" in row["official_mark"])
    filled = Counter()
    for found in seatproof.audit(path, seatproof.rule("brazil-deputies", edition=edition)).contests:
        (quotients,) = steps_of(found, Note, "106 and 107")
        filled.update(
            {(found.contest.name, party.name): n for party, n in quotients.figures["seats"].items()}
        )
        for short in steps_of(found, Note, "art. 108"):
            filled[found.contest.name, short.figures["party"].name] -= short.figures["n"]
    assert (filled - marked, marked - filled) == ({}, {("PB", "PSL/DC/PRTB"): 1} if year == 2018 else {})


def test_finlands_comparison_numbers_are_those_published(data):
    path, compared = data / "national/finland-2011.csv", 0
    published = {(row["district"], row["candidate"]): row["official_figure"] for row in rows_of(path)}
    for found in seatproof.audit(path, "finland-eduskunta").contests:
        for step in steps_of(found, Top):
            ranked = sorted(winners_at(step), key=lambda row: -row.votes)
            for place, row in enumerate(ranked, 1):
                figure = Fraction(published[found.contest.name, row.candidate])
                assert abs(Fraction(step.among.votes, place) - figure) <= Fraction(1, 1000)
                compared += 1
    assert compared == 200


def test_norways_levelling_seats_are_those_published(data):
    path = data / "official-files/norway/2021-09-17_partydist.csv"
    rows = [row for row in rows_of(path, delimiter=";") if row["Antall utjevningsmandater"] == "1"]
    (found,) = seatproof.audit(path, seatproof.rule("norway-storting", date="2021-09-13")).contests
    placed = [step.figures["winner"] for step in steps_of(found, Note, "§ 11-6 (3)")]
    assert len(placed) == 19
    assert {(row.district, row.votes) for row in placed} == {
        (row["Fylkenavn"], int(row["Antall stemmer totalt"])) for row in rows
    }


def test_denmarks_kredsmandater_are_those_published(data):
    folder, published = data / "official-files/denmark", Counter()
    for number in range(10, 20):
        text = (folder / f"fintal_{number}.xml").read_text(encoding="utf-8")
        for seats, votes in re.findall(r'<Parti [^>]*Kredsmandater="(\d+)"[^>]*StemmerAntal="(\d+)"', text):
            published[re.search("<Sted[^>]*>([^<]*)", text)[1], int(votes)] = int(seats)
    (found,) = seatproof.audit(folder, "denmark-folketing").contests
    direct = {
        (party.rows[0].district, party.votes): seats
        for step in steps_of(found, Averages, "§ 76")
        for party, seats in zip(step.choice.contenders, step.seats)
        if seats
    }
    assert direct == +published and found.verdict == "match"


def test_icelands_levelling_seats_go_in_the_published_order(data):
    rule = seatproof.rule("iceland-althingi", date="2021-09-25")
    (found,) = seatproof.allocate(data / "national/iceland-2021.csv", rule).contests
    assert [winners_at(step)[0].name for step in steps_of(found, Top, "art. 108 (3)")[::2]] == list(
        "PCMVPCSVP"
    )


def test_the_dutch_winners_by_preference_are_those_that_the_result_marks(data):
    files = sorted(data.glob("official-files/netherlands/*West*"))
    result = next(path for path in files if path.name.startswith("Resultaat")).read_text(encoding="utf-8")
    marked = [part.count("<Ranking>1<") for part in result.split("<AffiliationIdentifier")[1:]]
    (found,) = seatproof.audit(seatproof.read(files), "netherlands-council").contests
    preferred = [len(winners_at(step)) for step in steps_of(found, Top, "P 15")]
    assert list(filter(None, preferred)) == list(filter(None, marked)) != []


class TestSpain:
    def test_the_seats_stay_vacant_where_no_list_reaches_the_threshold(self, run, table):
        aduna = table("district,seats,party,votes,elected / Aduna,7,PP,12,0 / Aduna,7,(blank),287,0")
        said = run("audit", aduna, "--rule", "spain-municipal", "--explain", "--evidence", "e").stdout
        assert "is lawful" in said and "the seats are vacant" in said
        run("dispute", aduna, "--rule", "spain-municipal", "--added", 3)
        run("dispute", aduna, "--rule", "spain-municipal", "--added", 4, status=1)

    def test_a_council_that_votes_for_persons_gets_no_verdict(self, run, table):
        small = "district,seats,party,votes,elected / Small,5,A,60,4 / Small,5,B,45,1"
        assert "art. 184" in run("audit", table(small), "--rule", "spain-municipal", status=2).stderr
        both = table(f"{small} / Large,7,A,60,4 / Large,7,B,45,3")
        said = run("audit", both, "--rule", "spain-municipal", "--evidence", "e").stdout
        assert "1 of 1" in said and "art. 184" in said and "left out: Small" in said
        run("verify", "e")

    @pytest.mark.parametrize(
        "folder, name, start, new, said",
        [
            ("spain", "07", 171, "N", "not final"),
            ("spain-municipal", "05", 232, "N", "not final"),
            ("spain-municipal", "05", 213, "000", "no seats, so it is left out"),
        ],
    )
    def test_the_ministrys_own_marks(self, data, folder, name, start, new, said):
        def marked(path):
            lines = path.read_bytes().split(b"\n")
            for number in range(8) if path.name.startswith(name) else ():
                lines[number] = lines[number][:start] + new.encode() + lines[number][start + len(new) :]
            return io.BytesIO(b"\n".join(lines))

        election = seatproof.read(list(map(marked, sorted((data / "official-files" / folder).iterdir()))))
        assert any(said in text for text in [*findings(election), *election.warnings])


def test_denmarks_status_is_read_from_its_code(data):
    def unfinished(path):
        return io.BytesIO(path.read_bytes().replace(b'Kode="12"', b'Kode="11"'))

    paths = sorted((data / "official-files/denmark").iterdir())
    assert any("not final" in text for text in findings(seatproof.read(list(map(unfinished, paths)))))
    assert not any("not final" in text for text in findings(seatproof.read(paths)))


@pytest.mark.parametrize("rule", ["divisor", "largest-remainder"])
def test_where_no_list_passes_a_threshold_that_is_the_cause(rule):
    found = counted("party,votes / A,10 / B,12", rule, 3, threshold="60%")
    assert found.status == "no-solution" and "no list qualifies" in found.cause


@pytest.mark.parametrize("name", ["sweden-riksdag", "norway-storting", "aargau-grand-council", "poland-sejm"])
def test_so_too_under_a_statute_that_is_silent(name):
    rows = " / ".join(f"North,4,P{n},{1000 + n}" for n in range(40))
    assert "no list qualifies" in counted(f"district,seats,party,votes / {rows}", name).cause


def test_a_dutch_mismatch_without_the_candidate_lists_names_the_combination(run, table):
    votes = table("seats,party,votes,elected / 9,A,445,4 / 9,B,235,3 / 9,C,220,2")
    said = run("audit", votes, "--rule", "netherlands-council", "--date", "2017-11-22", status=1).stdout
    assert said.index("lawful if B and C had combined") < said.index("230b") < said.index("NOT lawful")
    assert (
        "230b"
        not in run("audit", votes, "--rule", "netherlands-council", "--date", "2022-03-16", status=1).stdout
    )


class TestBrazil:
    @pytest.mark.parametrize("ages, winners", [((70, 30), ["A1 A2 B1"]), ((30, 70), ["A1 B1 B2"])])
    def test_age_settles_a_tie_between_lists(self, ages, winners):
        text = "party,candidate,age,votes / A,A1,50,1200 / A,A2,{},300 / B,B1,50,1200 / B,B2,{},300"
        assert elected(text.format(*ages), "brazil-deputies", 3) == winners

    @pytest.mark.parametrize("name", ["(Legenda)", "Voto de legenda", "VOTOS NA LEGENDA", "legenda"])
    def test_the_lists_own_votes_are_known_in_any_spelling(self, name):
        assert elected(f"party,candidate,votes / A,{name},150 / A,a1,50 / B,b1,95", "brazil-deputies", 1) == [
            "a1"
        ]


@pytest.mark.parametrize("name", ["(Blank)", "(BLANK)", "(Others)", "( others )"])
def test_a_row_that_wins_nothing_is_known_in_any_spelling(name):
    for text in (f"party,votes / A,10 / {name},90 / B,4", f"district,A,{name},B / N,10,90,4 / S,9,80,1"):
        assert counted(text, "divisor", 1).shown[0] == 1


@pytest.mark.parametrize(
    "name, edition, own, others",
    [
        ("iceland-althingi", "2000", "art. 107", "art. 109"),
        ("iceland-althingi", "2021", "art. 109", "art. 107"),
        ("norway-storting", "2002", "§ 11-6 (3)", "§ 11-8"),
        ("czechia-chamber", "2002", "§ 50 (5) and (6)", "§ 50 (6) and (7)"),
    ],
)
def test_an_edition_cites_its_own_articles(name, edition, own, others):
    result = seatproof.audit(
        sample_path(RULES[name].by_edition[edition]), seatproof.rule(name, edition=edition)
    )
    assert own in told(result.contests[0]) and others not in seatproof.report(result)


def test_each_edition_has_its_own_results(run):
    (law,) = run("rules", "czechia-chamber", "--format", "json").json()
    reproduced = {edition["name"]: edition["reproduced"].partition(":")[0] for edition in law["editions"]}
    assert reproduced == {"2002-as-enacted": "No election", "2002": "2017", "2021": "2021"}
    assert "czechia-chamber --edition 2002-as-enacted" in run("rules", "czechia-chamber").stdout


@pytest.mark.parametrize("law", [law for law in every_edition() if len(law.editions) > 1], ids=edition_id)
def test_an_edition_claims_only_elections_that_it_covers(law):
    years = re.findall(r"\d{4}", law.about.reproduced.partition(":")[0])
    assert all(map(law.edition.covers, years))


@pytest.mark.parametrize(
    "declared, has_a_notice",
    [
        ('readings=["The act has no rule for ineligible candidates."]', True),
        ('ineligible_under="Art. 2"', False),
    ],
)
def test_a_field_decides_and_never_a_readings_words(run, table, declared, has_a_notice):
    law = (
        "from seatproof.law import * / def mine(count, table): /     return count.top('1', table, 1) / "
        f"LAW = Law('mine', mine, rows='candidates', {declared})"
    )
    votes = table("seats,party,candidate,votes,ineligible / 1,A,a,9,x / 1,B,b,1,")
    assert (
        "no rule for it" in run("allocate", votes, "--rule", table(law, "mine.py")).stderr
    ) == has_a_notice


def test_a_law_says_whose_seats_are_given(run, table):
    law = (
        "from seatproof.law import * / def unused(table): /     return table.districts() / "
        "def mine(count, table): /     return count.top('1', table, table.seats) / "
        "LAW = Law('mine', mine, per='table', seats_are_for='table')"
    )
    votes = table("district,party,votes / N,A,9 / N,B,8 / S,A,7 / S,B,1")
    found = run("allocate", votes, "--rule", table(law, "mine.py"), "--seats", 2, "--format", "json").json()
    assert found["contests"][0]["outcomes"] == [[1, 1, 0, 0]]


class TestCorrections:
    FIXTURES = ROOT / "tests/fixtures"

    @pytest.mark.parametrize("name", ["mistaken-germany-2020.zip", "mistaken-germany-2020.json"])
    def test_a_result_that_changes_is_told_with_both_counts(self, run, name):
        said = run("verify", self.FIXTURES / name, status=1).stdout
        assert "law was corrected" in said and "This result changes" in said and "the law gives" in said

    @pytest.mark.parametrize("name", ["brazil-deputies", "spain-congress", "spain-municipal"])
    def test_a_result_that_does_not_is_valid_and_says_so(self, run, name):
        said = run("verify", self.FIXTURES / f"certificate-2-{name}.json").stdout
        assert "law was corrected" in said and "This result does not change" in said

    def test_another_edition_and_a_new_certificate_say_nothing(self, run):
        assert "corrected" not in run("verify", self.FIXTURES / "certificate-2-germany-bundestag.json").stdout
        run("example", "--rule", "spain-congress")
        run("audit", "spain-congress.csv", "--rule", "spain-congress", "--evidence", "e")
        assert "corrected" not in run("verify", "e").stdout
