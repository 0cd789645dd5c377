(** Propositions 4 and 5: the fair share exists, is unique, and is the optimum. *)

From Coq Require Import Ranalysis5.
From Seatproof Require Export TwoColumns Section6.

(** The first column's total rises continuously with its weight s, from nothing to the whole house. *)
Lemma fair_share_exists D : without_supply D -> positive_votes D ->
  (each i below rows D, (0 < row_seats D i)%nat) -> (forall t, (0 < φ D t)%nat) -> exists share, fair_share D share.
Proof.
  intros (Total & _) Votes Rows Columns.
  set (weight s i := P D i F * s + P D i M * (1 - s)).
  assert (Weight : forall s, 0 <= s <= 1 -> each i below rows D, 0 < weight s i).
  { intros s ? i L. generalize (Votes i L true) (Votes i L false). unfold weight. nra. }
  set (first s i := P D i F * (row_seats D i / weight s i * s)).
  assert (Continuous : forall n s, (n <= rows D)%nat -> 0 <= s <= 1 -> continuity_pt (fun s => sum n (first s)) s).
  { induction n as [| n IH]; intros s L In; cbn; [now apply continuity_pt_const |].
    apply (continuity_pt_plus (fun s => sum n (first s)) (fun s => first s n)); [apply IH; (lia || easy) |].
    specialize (Weight s In n L). unfold first, weight in *.
    generalize dependent (P D n F). generalize dependent (P D n M). generalize (of_nat (row_seats D n)). intros. reg. lra. }
  assert (Empty : sum (rows D) (first 0) = 0) by (apply sum_zero; unfold first; lra).
  assert (Full : sum (rows D) (first 1) = φ D F + φ D M).
  { rewrite <- of_nat_add, <- Total, <- sum_total. apply sum_ext. intros i L. specialize (Votes i L true).
    unfold first, weight. field. lra. }
  pose proof (of_nat_pos _ (Columns true)). pose proof (of_nat_pos _ (Columns false)).
  destruct (IVT_interv (fun s => sum (rows D) (first s) - φ D F) 0 1) as (s & In & Root); try lra.
  { intros s In. apply (continuity_pt_minus (fun s => sum (rows D) (first s))); [auto | now apply continuity_pt_const]. }
  assert (0 < s < 1) by (destruct In as ([| <-] & [| ->]); lra).
  set (λ i := row_seats D i / weight s i). set (μ (t : bool) := if t then s else 1 - s).
  assert (Pos : positive_multipliers D λ μ).
  { split; [intros i L; apply div_pos; auto; pose proof (of_nat_pos _ (Rows i L)) | intros []; cbn]; lra. }
  assert (Row : each i below rows D, P D i F * (λ i * μ F) + P D i M * (λ i * μ M) = row_seats D i).
  { intros i L. specialize (Weight s In i L). unfold λ, μ, weight in *. field. lra. }
  exists (fun i t => P D i t * (λ i * μ t)), λ, μ. split; [split; [easy |] | split; [easy |]].
  - pose proof (sum_ext _ _ _ Row) as All. rewrite sum_add, sum_total, Total, of_nat_add in All.
    change (first s) with (fun i => P D i F * (λ i * μ F)) in Root. intros []; lra.
  - intros i L t. split; [apply mul_pos; [auto | apply mul_pos; now apply Pos] | easy].
Qed.

(** A cell's term of the Lagrangian is least, strictly, where the cell is its votes times exp(Λ + U). *)
Definition term votes level y := y * (ln (y / votes) - 1) - level * y.

Lemma term_least votes level y : 0 < votes -> 0 <= y -> let best := votes * exp level in
  y <> best -> term votes level best < term votes level y.
Proof.
  intros Votes Pos best N. pose proof (exp_pos level). assert (0 < best) by now apply mul_pos.
  unfold term. replace (best / votes) with (exp level) by (unfold best; field; lra). rewrite ln_exp.
  destruct Pos as [Pos | <-]; [| lra]. set (z := level - ln (y / votes)).
  assert (E : y * exp z = best).
  { unfold z, Rminus. rewrite exp_plus, exp_Ropp, exp_ln by now apply div_pos. unfold best. field. lra. }
  assert (Z : z <> 0) by (intros Z; rewrite Z, exp_0 in E; lra). apply exp_ineq1 in Z.
  assert (y * (1 + z) < y * exp z) by nra. unfold z in *. lra.
Qed.

Section Optimum.
  Variables (D : problem) (Λ : nat -> number) (U : type -> number).
  Hypothesis Votes : positive_votes D.
  Definition scaling i t := P D i t * exp (Λ i + U t).
  Let terms (y : shares) i := term (P D i F) (Λ i + U F) (y i F) + term (P D i M) (Λ i + U M) (y i M).

  Lemma scaling_pos : each i below rows D, forall t, 0 < scaling i t.
  Proof. intros. apply mul_pos; auto using exp_pos. Qed.

  Lemma lagrangian_by_terms y : lagrangian D Λ U y =
    sum (rows D) (terms y) + sum (rows D) (fun i => Λ i * row_seats D i) + U F * φ D F + U M * φ D M.
  Proof.
    unfold lagrangian, objective. enough (H : forall n,
      sum n (fun i => y i F * (ln (y i F / P D i F) - 1) + y i M * (ln (y i M / P D i M) - 1))
      - sum n (fun i => Λ i * (y i F + y i M - row_seats D i)) - U F * sum n (fun i => y i F) - U M * sum n (fun i => y i M)
      = sum n (terms y) + sum n (fun i => Λ i * row_seats D i)) by (specialize (H (rows D)); lra).
    induction n; cbn [sum]; [| unfold terms at 2, term]; lra.
  Qed.

  Lemma lagrangian_least y : not_negative D y ->
    lagrangian D Λ U scaling <= lagrangian D Λ U y /\
    (lagrangian D Λ U y <= lagrangian D Λ U scaling -> each i below rows D, forall t, y i t = scaling i t).
  Proof.
    intros Pos. rewrite !lagrangian_by_terms.
    assert (Cell : each i below rows D, forall t,
      y i t = scaling i t \/ term (P D i t) (Λ i + U t) (scaling i t) < term (P D i t) (Λ i + U t) (y i t)).
    { intros i L t. destruct (Req_dec (y i t) (scaling i t)); [now left | right; apply term_least; auto]. }
    assert (Rows : each i below rows D, terms scaling i <= terms y i).
    { intros i L. unfold terms. destruct (Cell i L true) as [-> |], (Cell i L false) as [-> |]; lra. }
    split; [apply sum_le in Rows; lra |]. intros Low i L t.
    pose proof (sum_squeeze _ _ _ Rows ltac:(lra) i L) as E. unfold terms in E.
    destruct (Cell i L true) as [EF |], (Cell i L false) as [EM |]; rewrite ?EF, ?EM in E; destruct t; lra.
  Qed.

  Lemma lagrangian_feasible y : has_marginals D y -> lagrangian D Λ U y = objective D y.
  Proof.
    intros (Rows & Columns). unfold lagrangian. rewrite !Columns, sum_zero; [lra |]. intros i ->%Rows. lra.
  Qed.

  Lemma tuple_is_scaling y : fair_tuple D y (fun i => exp (Λ i)) (fun t => exp (U t)) <->
    has_marginals D y /\ each i below rows D, forall t, y i t = scaling i t.
  Proof.
    unfold fair_tuple. split; [intros (? & _ & H) | intros (? & H)]; (split; [easy |]).
    - intros i L t. unfold scaling. rewrite exp_plus. now apply H.
    - split; [split; auto using exp_pos |]. intros i L t. rewrite H, <- exp_plus; auto using scaling_pos.
  Qed.

  Lemma tuple_is_optimal y : fair_tuple D y (fun i => exp (Λ i)) (fun t => exp (U t)) <-> optimal_primal_dual D y Λ U.
  Proof.
    rewrite tuple_is_scaling. split; [intros (? & E) | intros (? & Pos & Least)]; (split; [easy |]).
    - split; [intros i L t; rewrite E by easy; now apply Rlt_le, scaling_pos |]. intros z (Least & _)%lagrangian_least.
      rewrite lagrangian_by_terms in *. rewrite (sum_ext _ (terms y) (terms scaling)); [easy |].
      intros i L. unfold terms. now rewrite !E.
    - apply lagrangian_least, Least; [easy |]. intros i L t. now apply Rlt_le, scaling_pos.
  Qed.
End Optimum.

Lemma share_is_the_optimum D share : positive_votes D -> fair_share D share ->
  optimal D share /\ forall y, optimal D y -> each i below rows D, forall t, y i t = share i t.
Proof.
  intros Votes (λ & μ & Sums & (Pλ & Pμ) & Cells). set (Λ i := ln (λ i)). set (U t := ln (μ t)).
  assert (E : each i below rows D, forall t, share i t = scaling D Λ U i t).
  { intros i L t. unfold scaling, Λ, U. rewrite exp_plus, !exp_ln by auto. now apply Cells. }
  destruct (proj1 (tuple_is_optimal D Λ U Votes share)) as (_ & Pos & Least); [now apply tuple_is_scaling |].
  pose proof (lagrangian_feasible D Λ U Votes) as Feasible. split.
  - do 2 (split; [easy |]). intros z ? ?. rewrite <- !Feasible; auto.
  - intros y (Sums' & Pos' & Best) i L t. rewrite E by easy. apply lagrangian_least; auto.
    specialize (Best share Sums Pos). rewrite <- !Feasible in Best by easy.
    apply (Rle_trans _ _ _ Best), Least. intros j Lj u. now apply Rlt_le, scaling_pos.
Qed.

Lemma one_fair_share D share y : positive_votes D -> fair_share D share -> fair_share D y ->
  each i below rows D, forall t, y i t = share i t.
Proof. intros Votes Fair Fair'. now apply (share_is_the_optimum D share), share_is_the_optimum. Qed.

Theorem proposition_4 : Proposition_4.
Proof.
  intros D Plain Votes Rows Columns. split; [| split; [intros; now apply tuple_is_optimal |]].
  - destruct (fair_share_exists D) as (share & Fair); auto. exists share.
    destruct (share_is_the_optimum D share Votes Fair). do 2 (split; [easy |]). intros y []; [auto | now apply one_fair_share].
  - intros y Λ U y' Λ' U' A%tuple_is_optimal B%tuple_is_optimal i L t; try easy.
    assert (E : y i t = y' i t) by (apply (one_fair_share D); auto; eexists _, _; eassumption).
    apply tuple_is_scaling in A as (_ & A), B as (_ & B); try easy. rewrite A, B in E by easy.
    apply exp_inv, (Rmult_eq_reg_l (P D i t) _ _ E). specialize (Votes i L t). lra.
Qed.

Lemma already_fair D share α : 0 < α -> has_marginals D share ->
  (each i below rows D, forall t, 0 < share i t /\ P D i t = α * share i t) -> fair_share D share.
Proof.
  intros Pos Sums Cells. exists (fun _ => 1 / α), (fun _ => 1). split; [easy |].
  split; [split; intros; [apply div_pos |]; lra |]. intros i L t. destruct (Cells i L t) as (? & ->).
  split; [easy | field; lra].
Qed.

Theorem proposition_5 : Proposition_5.
Proof.
  intros D α Votes Sums Pos. assert (Fair : fair_share (scaled_problem α D) (P D)) by (apply (already_fair _ _ α); auto).
  split; [easy |]. intros y. apply (one_fair_share (scaled_problem α D)); [| easy]. intros i L t. apply mul_pos; auto.
Qed.
