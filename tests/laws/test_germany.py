"""Germany, clause by clause. Expected seats are worked by hand from the text, or are published."""

from collections import Counter
from fractions import Fraction
from math import ceil, floor
from random import Random

import pytest

import seatproof
from seatproof import InputError
from tests.effort import quick_and_large
from tests.elections import (
    counted,
    seats_under,
    told,
    winners,
)
from tests.laws.counting import closed_lists, people


def bundestag(rows, seats, header="", **options):
    return seats_under("germany-bundestag", f"region,district,party,votes{header} / {rows}", seats, **options)


class TestBundestag:
    LISTS = "N,,A,500 / N,,B,460 / N,,C,40"

    def test_five_per_cent_a_minority_or_three_constituencies(self):
        assert bundestag(self.LISTS, 25) == [(13, 12, 0)]
        assert bundestag(self.LISTS, 25, exempt="C") == [(12, 12, 1), (13, 11, 1)]
        two = self.LISTS + " / N,1,C,9 / N,2,C,9"
        assert bundestag(two, 25) == [(13, 12, 0, 0, 0)]
        assert {outcome[2] for outcome in bundestag(two + " / N,3,C,9", 25)} == {1}

    def test_a_partys_seats_go_to_its_lands_by_sainte_lague(self):
        assert bundestag("N,,A,80 / S,,A,20", 3) == [(2, 1)]

    def test_winners_are_seated_by_their_share_as_far_as_the_second_votes_cover_them(self):
        rows = "N,,A,50 / N,,B,50 / N,1,A,600 / N,1,B,500 / N,2,A,60 / N,2,B,40"
        assert bundestag(rows, 2) == [(1, 1, 0, 0, 1, 0)]
        said = told(counted(f"region,district,party,votes / {rows}", "germany-bundestag", 2))
        assert "without a seat: A in district 1." in said

    def test_a_row_without_its_land_is_refused(self):
        with pytest.raises(InputError, match="row 3: each row needs its Land"):
            bundestag("N,,A,50 / ,1,A,50", 2)

    def test_a_majority_of_the_votes_gets_a_majority_of_a_larger_house(self):
        assert bundestag("N,,A,51 / N,,B,25 / N,,C,24", 4) == [(3, 1, 1)]

    def test_an_independent_winner_needs_the_struck_second_votes(self):
        with pytest.raises(InputError, match=r"row 4: I wins as an independent.*struck_votes"):
            bundestag("N,,A,60,0 / N,,B,40,0 / N,1,I,30,1", 4, ",independent")
        rows = "N,,A,60,0,30 / N,,B,40,0,0 / N,,C,30,0,0 / N,1,I,30,1,"
        assert bundestag(rows, 5, ",independent,struck_votes") == [(1, 2, 1, 1)]

    def test_an_independents_first_place_is_none_of_a_partys_three(self):
        lists = "N,,A,480,0,0 / N,,B,480,0,0 / N,,C,40,0,0"
        rows = f"{lists} / N,1,C,9,0, / N,2,C,9,0, / N,3,C,9,1,"
        assert bundestag(rows, 25, ",independent,struck_votes") == [(12, 12, 0, 0, 0, 1)]

    def test_the_house_is_630_unless_it_is_given(self):
        assert bundestag("N,,A,2 / N,,B,1", None) == [(420, 210)]


def works(table, seats, women=40, men=60):
    return counted(table, "germany-works-council", seats, workforce={"F": women, "M": men})


class TestWorksCouncil:
    @pytest.mark.parametrize("women, men, seats, minimum", [(871, 2598, 23, 6), (50, 60, 7, 3)])
    def test_the_two_published_minimums(self, women, men, seats, minimum):
        found = works(closed_lists(A=(9, "M" * 30 + "F" * 9), B=(0, "M")), seats, women, men)
        assert [sum(outcome[30:39]) for outcome in found.outcomes] == [minimum]

    def test_the_minority_may_be_the_men(self):
        assert winners(works(people("aF,9", "bF,8", "cF,7", "dM,1"), 3, 70, 30)) == ["aF bF dM"]

    def test_no_minimum_under_three_seats_or_without_a_minority(self):
        table = people("aM,9", "bM,8", "cM,7", "dF,1")
        assert (winners(works(table, 2)), winners(works(table, 3, 50, 50))) == (["aM bM"], ["aM bM cM"])

    def test_a_tie_for_the_minimum_goes_to_a_lot(self):
        assert winners(works(people("aM,9", "bM,8", "cM,7", "dF,1"), 3, 10, 30)) == ["aM bM cM", "aM bM dF"]

    def test_a_short_list_passes_its_seat_on(self):
        assert winners(works(closed_lists(A=(90, "F"), B=(10, "MM")), 3)) == ["A1 B1 B2"]

    def test_no_1_the_lowest_quotient_gives_way_inside_its_list(self):
        assert winners(works(closed_lists(A=(60, "MMF"), B=(35, "MF")), 3)) == ["A1 A3 B1"]

    def test_no_2_the_seat_moves_to_the_next_quotient_with_a_woman(self):
        assert winners(works(closed_lists(A=(60, "MMM"), B=(35, "MMF"), C=(20, "MF"), D=(25, "M")), 3)) == [
            "A1 B1 C2"
        ]

    def test_no_2_equal_next_quotients_go_to_a_lot(self):
        assert winners(works(closed_lists(A=(90, "MMM"), B=(10, "F"), C=(10, "F")), 3)) == [
            "A1 A2 B1",
            "A1 A2 C1",
        ]

    def test_no_3_a_quotient_that_has_taken_a_seat_is_used_up(self):
        # Five seats, and two for women. After 12, B's next is 6, and C's 10 is ahead.
        assert winners(works(closed_lists(A=(100, "MMMMM"), B=(12, "FF"), C=(10, "F")), 5)) == [
            "A1 A2 A3 B1 C1"
        ]

    def test_no_3_and_only_that_one(self):
        table = closed_lists(A=(100, "MMMMM"), B=(12, "FF"), C=(5, "F"))
        assert winners(works(table, 5)) == ["A1 A2 A3 B1 B2"]

    def test_seats_for_which_no_one_stands_are_vacant(self):
        assert winners(works(closed_lists(A=(9, "M"), B=(1, "F")), 3)) == ["A1 B1"]

    def test_one_list_needs_its_candidates_votes(self):
        with pytest.raises(InputError, match="need a column votes"):
            works(closed_lists(A=(9, "MF")), 1)

    def test_no_5_without_a_woman_the_seat_stays(self):
        found = works(closed_lists(A=(60, "MM"), B=(35, "M")), 3)
        assert winners(found) == ["A1 A2 B1"] and "1 seat short" in told(found)

    def test_22_a_lot_for_the_last_seat_and_a_woman_without_a_vote(self):
        assert winners(works(people("aM,9", "bM,7", "cM,7", "dF,1"), 3)) == ["aM bM dF", "aM cM dF"]
        assert winners(works(people("aM,9", "bM,8", "cM,7", "dF,0"), 3)) == ["aM bM cM"]

    def test_the_workforce_is_needed_for_both_sexes(self):
        with pytest.raises(InputError, match="once for each of the two sexes"):
            counted(people("aM,9", "bF,1"), "germany-works-council", 1, workforce="F=5")
        with pytest.raises(InputError, match="needs --workforce"):
            counted(people("aM,9", "bF,1"), "germany-works-council", 1)


HALF = Fraction(1, 2)


TWO_LANDS = (
    "region,population,district,party,votes / North,1,,A,500 / South,1,,A,1100 / North,1,,B,1100 / "
    "South,1,,B,1000 / North,1,,C,1100 / South,1,,C,100 / North,1,1,A,1 / North,1,2,A,1 / North,1,3,A,1 / "
    "South,1,4,B,1 / South,1,5,B,1"
)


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


class TestBundestag2020:
    def seats(self, house, lists, constituencies, population=1, **options):
        """One Land. Each constituency is given by the party that wins it."""
        rows = [f"N,{population},,{party},{votes}" for party, votes in lists.items()]
        rows += [f"N,{population},{n},{party},1" for n, party in enumerate(constituencies, 1)]
        text = " / ".join(["region,population,district,party,votes", *rows])
        (outcome,) = counted(text, "germany-bundestag", house, edition="2020", **options).outcomes
        assert all(outcome[len(lists) :]), "every constituency winner is elected"
        return outcome[: len(lists)]

    def test_three_seats_of_overhang_are_not_levelled(self):
        # The first shares are 4 and 6. A is owed its 7 constituencies, and may fall three short.
        assert self.seats(10, {"A": 400, "B": 600}, "A" * 7) == (7, 8)  # B then needs a majority, by § 6 (7).
        assert self.seats(10, {"A": 400, "B": 300, "C": 300}, "A" * 7) == (7, 3, 3)

    def test_the_fourth_is(self):
        # A's fifth seat comes at 400 / 4.5. By then B and C have 300 / 88.9 = 3.4, so three each.
        assert self.seats(10, {"A": 400, "B": 300, "C": 300}, "A" * 8) == (8, 3, 3)
        # Its sixth comes at 72.7, where they have 4.1.
        assert self.seats(10, {"A": 400, "B": 300, "C": 300}, "A" * 9) == (9, 4, 4)

    def test_three_constituencies_admit_a_party(self):
        assert self.seats(100, {"A": 480, "B": 480, "C": 40}, "CCC") == (48, 48, 4)

    def test_a_list_is_owed_the_mean_of_its_constituencies_and_its_first_share_rounded_up(self):
        # North has 7 seats by its population, and A 7 of them: half is 3.5, so 4, though its votes earn only 1.
        text = "region,district,population,party,votes / North,,700,A,100 / South,,100,A,700"
        assert seats_under("germany-bundestag", text, 8, edition="2020") == [(4, 4)]

    def test_the_populations_are_needed(self):
        with pytest.raises(seatproof.InputError, match="needs a column population"):
            counted("region,district,party,votes / N,,A,1", "germany-bundestag", edition="2020")
