"""z3, for all sizes: votes, seats and signposts are arbitrary reals or integers.

The signpost axioms are instantiated at the points that a proof uses. Each proof also checks that its
hypotheses can be met, and that it fails without the one named `needed`.
"""

import z3

from proofs_as_tests.evidence import EVIDENCE, Evidence, named_like
from specs.predicates import axiom_b, axiom_c, cycle_holds, cycle_sides, keeps_seat, rounds_to

MILLISECONDS = 600_000


def satisfiable(*formulas):
    solver = z3.SolverFor("QF_NRA")
    solver.set(timeout=MILLISECONDS)
    solver.add(*formulas)
    verdict = solver.check()
    assert verdict != z3.unknown, solver.reason_unknown()
    return verdict == z3.sat


def proves(statement, detail, by_hand, whole=False):
    """The decorated function returns (hypotheses, the needed hypothesis, conclusion)."""

    def decorate(build):
        EVIDENCE.append(Evidence(statement, "proved" if whole else "step", detail, by_hand=by_hand))

        def test():
            hypotheses, needed, conclusion = build()
            assert satisfiable(*hypotheses, needed), "the hypotheses contradict each other"
            assert not satisfiable(*hypotheses, needed, z3.Not(conclusion)), "the conclusion can fail"
            assert satisfiable(*hypotheses, z3.Not(conclusion)), "the needed hypothesis is not needed"

        return named_like(build, test)

    return decorate


def positive(*terms):
    return [term > 0 for term in terms]


@proves(
    "Lemma 1",
    "(a): with votes in whole proportion, no party can hold a seat more while another holds a seat less",
    "two different vectors with one sum have such a pair of parties",
)
def test_lemma_1_a_core_step():
    share, other_share, held, other_held, post, other_next = z3.Reals("q r x y post next")
    hypotheses = [
        share > 0,
        held >= share + 1,
        other_held >= 0,
        other_held <= other_share - 1,
        axiom_b(held, post),
        axiom_b(other_held + 1, other_next),
    ]
    return (
        hypotheses,
        axiom_c(held, post, other_held + 1, other_next),
        z3.Not(keeps_seat(share, post, other_share, other_next)),
    )


@proves(
    "Lemma 1",
    "(c): a party with more votes can't lose a seat to a party with the same votes as before",
    "if it lost a seat, some other party gained one; signposts don't fall",
)
def test_lemma_1_c_core_step_of_monotonicity():
    votes, raised, rival, old_post, new_next, rival_old_next, rival_new_post = z3.Reals("v w u a b c d")
    hypotheses = [
        *positive(votes, raised, rival, new_next, rival_old_next),
        new_next <= old_post,
        rival_old_next <= rival_new_post,
    ]
    lawful_twice = keeps_seat(votes, old_post, rival, rival_old_next) & keeps_seat(
        rival, rival_new_post, raised, new_next
    )
    return hypotheses, raised > votes, z3.Not(lawful_twice)


@proves(
    "Theorem 3",
    (
        "monotonicity: on the cycle of Claim 1, the inequalities can't hold both before and after the "
        "cell gains votes"
    ),
    (
        "Lemma 1(d) gives J', Claim 1 the cycle and Theorem 4 the inequalities; the candidate's rank in "
        "the cell doesn't fall"
    ),
)
def test_theorem_3_core_step_of_monotonicity():
    pf, raised, pm, qf, qm = z3.Reals("pf raised pm qf qm")
    losing, gaining, new_losing, new_gaining = (z3.RealVector(name, 2) for name in ("a", "b", "c", "d"))
    # The cells that lose a seat have a next signpost no higher than their old last one, and likewise the
    # other way.
    hypotheses = [*positive(pf, raised, pm, qf, qm, *gaining, *new_gaining)]
    hypotheses += [new <= old for new, old in zip(new_gaining, losing)] + [
        old <= new for old, new in zip(gaining, new_losing)
    ]
    lawful_twice = cycle_holds((pf, pm), (qf, qm), losing, gaining) & cycle_holds(
        (pm, raised), (qm, qf), new_losing, new_gaining
    )
    return hypotheses, raised > pf, z3.Not(lawful_twice)


@proves("Theorem 4", "multipliers imply the cycle inequalities, for any two rows", "the converse")
def test_theorem_4_multipliers_imply_the_cycle_inequalities():
    (pf, pm, qf, qm), (p, q, f, m) = z3.Reals("pf pm qf qm"), z3.Reals("lambda_p lambda_q mu_f mu_m")
    posts, next_posts = z3.RealVector("post", 4), z3.RealVector("next", 4)
    cells = [
        rounds_to(*cell) for cell in zip([pf * p * f, qm * q * m, pm * p * m, qf * q * f], posts, next_posts)
    ]
    hypotheses = [*positive(pf, pm, qf, qm, p, q, f, m), *(post >= 0 for post in posts), *cells[1:]]
    return hypotheses, cells[0], cycle_holds((pf, pm), (qf, qm), posts[:2], next_posts[2:])


@proves(
    "Proposition 4",
    "two scalings of the votes with the same sums can't differ on a cycle, so the fair share is unique",
    "existence, from convexity",
)
def test_proposition_4_uniqueness():
    (a, b, c, d), (up, down) = z3.Reals("a b c d"), z3.Reals("up down")
    hypotheses = [*positive(a, b, c, d, b - up, c - down)]
    return (
        hypotheses,
        z3.And(positive(up, down)),
        (a + up) * (d + down) * b * c != a * d * (b - up) * (c - down),
    )


@proves(
    "Theorem 5",
    "a cell a whole seat above its fair share breaks a cycle inequality, for all votes, seats and signposts",
    (
        "Theorem 4's step above gives that inequality; the other cells and directions follow by "
        "exchanging rows or columns"
    ),
    whole=True,
)
def test_theorem_5_for_all_sizes():
    shares, excess = z3.Reals("F11 F12 F21 F22"), z3.Real("excess")
    f11, f12, f21, f22 = shares
    # The seats have the shares' marginals. The shares are a scaling of the votes, which the inequality
    # doesn't notice.
    x11, x12, x21, x22 = f11 + excess, f12 - excess, f21 - excess, f22 + excess
    posts, next_posts = z3.RealVector("post", 2), z3.RealVector("next", 2)
    hypotheses = [*positive(*shares), excess >= 1, x12 >= 0, x21 >= 0, *(post >= 0 for post in next_posts)]
    hypotheses += [axiom_b(*point) for point in zip([x11, x22, x12 + 1, x21 + 1], [*posts, *next_posts])]
    return (
        hypotheses,
        axiom_c(x11, posts[0], x12 + 1, next_posts[0]),
        z3.Not(cycle_holds((f11, f12), (f21, f22), posts, next_posts)),
    )


@proves(
    "Proposition 6",
    "every n above an explicit bound has ℓ/n < 3 and Γ(ℓ/n) < 0, for all ℓ and signposts",
    "some whole number lies above any bound",
    whole=True,
)
def test_proposition_6_for_all_gaps_and_signposts():
    gap, n, first, third, last = z3.Reals("l n first third last")
    hypotheses = [gap >= 1, first > 0, n > 0, axiom_b(1, first), axiom_b(3, third), axiom_b(7 + gap, last)]
    y = gap / n
    return (
        hypotheses,
        7 * first**2 * (3 * n - gap) > last * third * gap**2,
        (y < 3) & (last * third / (21 - 7 * y) < first**2 / (gap * y)),
    )


@proves(
    "Theorem 6",
    "with δ(1) > 0, Γ < 0 makes the one cycle inequality strict, for all ℓ",
    "Theorem 4 and Proposition 5 finish it",
)
def test_theorem_6_the_inequality_is_strict():
    gap, y, first, third, last = z3.Reals("l y first third last")
    left, right = cycle_sides((7, gap), (y, 3 - y), (last, third), (first, first))
    return (
        [gap >= 1, y > 0, y < 3, *positive(first, third, last)],
        last * third / (21 - 7 * y) < first**2 / (gap * y),
        left < right,
    )


@proves(
    "Theorem 7",
    "(a): the one cycle inequality is strict for every δ with δ(1) > 0",
    "Theorem 4 and Proposition 5 finish it",
)
def test_theorem_7_a_the_inequality_is_strict():
    n, first, third, last = z3.Reals("n first third last")
    left, right = cycle_sides((3 * n - 1, 1), (1 / n, 3 - 1 / n), (last, third), (first, first))
    return (
        [n >= 2, first > 0, axiom_b(1, first), axiom_b(3, third), axiom_b(3 * n, last)],
        (n - 1) * first**2 >= 1,
        left < right,
    )


@proves(
    "Theorem 7",
    "(b): it is strict for every δ with δ(1) = 0, taking ε = 1/2",
    "the other inequalities have δ(1) = 0 on their left",
)
def test_theorem_7_b_the_inequality_is_strict():
    second, fifth, sixth = z3.Reals("second fifth sixth")
    left, right = cycle_sides((7, 3), (z3.Q(1, 2), z3.Q(5, 2)), (sixth, second), (fifth, second))
    return [axiom_b(2, second), axiom_b(6, sixth)], axiom_b(5, fifth), left < right


@proves(
    "Corollary 2",
    "Sainte-Laguë on three rows: no row is a whole seat from its fair share",
    "it rounds a scaled matrix to the nearest whole number; a change of scale moves every row the same way",
)
def test_corollary_2_three_rows_are_too_few_for_sainte_lague():
    shares, scaled, seats = (z3.RealVector(name, 3) for name in ("share", "scaled", "seats"))
    same_way = z3.Or(
        [z3.And([sign * (after - before) > 0 for before, after in zip(shares, scaled)]) for sign in (1, -1)]
        + [z3.And([a == b for a, b in zip(shares, scaled)])]
    )
    nearest = [
        rounds_to(quotient, held - z3.Q(1, 2), held + z3.Q(1, 2)) for quotient, held in zip(scaled, seats)
    ]
    return (
        [*nearest, sum(seats) == sum(shares)],
        same_way,
        (seats[0] - shares[0] < 1) & (shares[0] - seats[0] < 1),
    )
