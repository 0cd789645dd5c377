(** Corollary 2, Theorem 8 and Lemma 9. *)

From Seatproof Require Export Constructions Biproportional Greedy.

(** An output's own problem is the one that the mechanism solved. *)
Lemma own_share on_a_tie δ I J x share : well_formed I -> biproportional δ (problem_of on_a_tie I J) x ->
  (fair_share (own_problem I (elected I x)) share <-> fair_share (problem_of on_a_tie I J) share) /\
  (within_quota (own_problem I (elected I x)) (seats_of I (elected I x)) share <-> within_quota (problem_of on_a_tie I J) x share).
Proof.
  intros Formed ((Rows & Columns)%fills_elected & Cells)%output_seats; try easy. split.
  - split; intros (λ & μ & (R & C) & Rest); exists λ, μ; (split; [split | exact Rest]); intros; rewrite ?R, ?C by easy; cbn;
      now rewrite ?Rows, ?Columns.
  - split; intros H i L t; specialize (H i L t); change (seats_of I) with (seats I) in *; now rewrite Cells in *.
Qed.

Theorem corollary_2_a : Corollary_2_a.
Proof.
  intros on_a_tie δ γ I E share G Formed Supply Two (J & x & _ & Solution & ->).
  destruct (own_share on_a_tie δ I J x share Formed Solution) as (-> & ->). intros Fair. apply (two_rows δ); auto.
  intros i L t. etransitivity; [apply marginal_halves | now apply Supply].
Qed.

Lemma total_blocks n H (f : nat -> nat) : total (n * H) (fun c => f (c / H)%nat) = (H * total n f)%nat.
Proof.
  induction n as [| n IH]; [cbn; lia |]. cbn [total].
  enough (E : forall k, (k <= H -> total (k + n * H) (fun c => f (c / H)) = H * total n f + k * f n)%nat) by (cbn; rewrite E; lia).
  induction k as [| k IHk]; intros L; [cbn; lia |]. cbn [Nat.add total]. rewrite IHk, Nat.div_add, Nat.div_small by lia. cbn. lia.
Qed.

(** Any votes are those of an instance with H equal candidates in each cell, up to the factor H. *)
Lemma instance_of D H : (0 < H)%nat -> positive_votes D -> exists I,
  well_formed I /\ parties I = rows D /\ house I = (H + H)%nat /\
  each i below rows D, forall t, size I (cell I i t) = H /\ votes_of I (cell I i t) = H * P D i t.
Proof.
  intros Pos Votes. set (owner c := (c / H / 2)%nat). set (kind c := c / H mod 2 =? 0).
  set (I := {| parties := rows D; candidates := 2 * rows D * H; house := H + H; party := owner; type_of := kind;
               votes := fun c => P D (owner c) (kind c); rank := fun c => c |}).
  destruct (ranking_exists I (fun _ => O)) as (ranks & Formed & _); [cbn; lia | |].
  { intros c L. cbn [I candidates] in L. assert (owner c < rows D)%nat; [| split; [easy | now apply Rlt_le, Votes]].
    repeat apply Nat.div_lt_upper_bound; lia. }
  eexists. split; [exact Formed |]. do 2 (split; [easy |]). intros i L t.
  change (size I (cell I i t) = H /\ votes_of I (cell I i t) = H * P D i t).
  assert (Size : size I (cell I i t) = H).
  { transitivity (total (2 * rows D * H) (fun c => one_if (2 * i + one_if (negb t) =? c / H))).
    - apply total_ext. intros c _. unfold cell, both, in_party, of_type. cbn [I party type_of]. unfold owner, kind.
      generalize (c / H)%nat. lia.
    - rewrite (total_blocks _ _ (fun k => one_if (2 * i + one_if (negb t) =? k))). unfold one_if at 1. rewrite total_single; lia. }
  split; [easy |]. rewrite <- Size, Rmult_comm. unfold size, votes_of. rewrite <- sum_total, <- sum_scale. apply sum_ext.
  intros c _. destruct (cell I i t c) eqn:In; cbn [one_if]; [| rewrite of_nat_0; lra].
  change (votes I c) with (P D (party I c) (type_of I c)).
  replace (party I c) with i by (clear - In; sets). replace (type_of I c) with t by (clear - In; sets). change (of_nat 1) with 1. lra.
Qed.

Lemma party_votes_by_cell I i : party_votes I i = votes_of I (cell I i F) + votes_of I (cell I i M).
Proof.
  unfold party_votes, votes_of. rewrite <- sum_add. apply sum_ext. intros c _. unfold cell, both, of_type.
  destruct (in_party I i c), (type_of I c); cbn; lra.
Qed.

(** In the examples of Theorem 7, the votes are a multiple of the share. So every γ gives their row seats. *)
Theorem corollary_2_b : Corollary_2_b.
Proof.
  intros on_a_tie δ γ Gδ G.
  destruct (some_breach δ Gδ) as (n & L & D & x & share & (Plain & Votes & _ & (Solution & _) & Fair) & <- & Equal & t & Above & _).
  (* Take the share itself for the votes: it has the same solutions. *)
  pose proof Fair as (λ & μ & (RowShares & ColumnShares) & (Pλ & Pμ) & Cells).
  pose proof Solution as (λ' & μ' & (Rows & Columns & _) & (Pλ' & Pμ') & R).
  set (H := φ D F). assert (Half : forall u, φ D u = H) by now intros [].
  assert (Room : each i below rows D, forall u, (x i u <= H)%nat).
  { intros i Li u. rewrite <- (Half u), <- Columns. now apply (total_member _ (fun i => x i u)). }
  assert (PH : 1 <= H).
  { apply of_nat_pos. apply (Nat.lt_le_trans _ (x 0%nat t)); [| auto]. apply of_nat_lt_inv. destruct (Cells _ L t). unfold above_quota in Above. arith. }
  destruct (instance_of {| rows := rows D; P := share; supply := supply D; row_seats := row_seats D; φ := φ D |} H)
    as (I & Formed & Parties & House & Sizes); [apply of_nat_lt_inv; arith | intros i Li u; now apply Cells |]. cbn [rows P] in *.
  assert (Marginal : forall u, parity_marginal on_a_tie I u = H) by (intros; unfold parity_marginal; destruct (eqb _ _); lia).
  assert (Lawful : lawful_seats γ I (row_seats D)).
  { unfold lawful_seats. rewrite Parties. replace (house I) with (total (rows D) (row_seats D)) by (rewrite (proj1 Plain), !Half; lia).
    apply (lemma_1_a γ _ _ _ H); [easy | lra |]. intros i Li.
    rewrite party_votes_by_cell, !(fun u => proj2 (Sizes i Li u)), <- RowShares by easy. lra. }
  assert (Solves : biproportional δ (problem_of on_a_tie I (row_seats D)) x).
  { exists (fun i => λ' i / (H * λ i)), (fun u => μ' u / μ u). unfold solves, fits, positive_multipliers. cbn [problem_of rows row_seats φ supply P].
    rewrite Parties. split; [split; [easy | split] | split; [split |]].
    - intros u. now rewrite Marginal, Columns.
    - intros i Li u. rewrite (proj1 (Sizes i Li u)). auto.
    - intros i Li. apply div_pos, mul_pos; auto; lra.
    - intros u. now apply div_pos.
    - intros i Li u. destruct (Sizes i Li u) as (-> & ->), (Cells i Li u) as (_ & ->). specialize (Pλ i Li). specialize (Pμ u).
      apply (rounds_eq_within δ _ _ (P D i u * (λ' i * μ' u))); [field; lra |].
      destruct (R i Li u) as (_ & Down & Up). rewrite (proj2 Plain), !Half in Up. specialize (Room i Li u).
      split; [lia | split; [easy | intros; apply Up; lia]]. }
  exists I, (elected I x), share. destruct (own_share on_a_tie δ I _ x share Formed Solves) as (-> & ->).
  split; [easy |]. split; [intros i Li u; rewrite Parties in Li; rewrite (proj1 (Sizes i Li u)); lia |].
  split; [now exists (row_seats D), x |]. split.
  - apply (already_fair _ _ H); [lra | split |]; cbn [problem_of rows row_seats φ P]; rewrite Parties.
    + easy.
    + intros u. now rewrite Marginal, ColumnShares, Half.
    + intros i Li u. split; [now apply Cells | now apply Sizes].
  - intros Within. apply (Within 0%nat ltac:(cbn; lia) t), Above.
Qed.

Section Breaching.
  Variables (γ : nat -> number) (ranks : nat -> nat).
  Notation I := (breaching ranks).
  Hypothesis G : signposts γ.
  Hypothesis Formed : well_formed I.
  Let J (i : nat) := if i =? 0 then 4%nat else 2%nat.

  Lemma breaching_cells : each i below 2, forall t,
    size I (cell I i t) = 3%nat /\ votes_of I (cell I i t) = 3 * two_kinds 345 55 184 16 i t.
  Proof. intros [| []] L []; try lia; (split; [reflexivity | cbv -[Rplus Rmult IZR]; lra]). Qed.

  Lemma breaching_supply : supply_condition I.
  Proof. intros i L t. now rewrite (proj1 (breaching_cells i L t)). Qed.

  Lemma breaching_seats : lawful_seats γ I J /\ forall K, lawful_seats γ I K -> each i below 2, K i = J i.
  Proof.
    apply (lemma_1_a γ 2%nat (party_votes I) J 300 G); [lra |]. intros i L.
    rewrite party_votes_by_cell, !(fun t => proj2 (breaching_cells i L t)). destruct i; cbv -[Rplus Rmult IZR]; lra.
  Qed.

  Lemma breaching_result E : greedy γ I E ->
    (seats I E 0 F = 3 /\ seats I E 0 M = 1 /\ seats I E 1 F = 0 /\ seats I E 1 M = 2)%nat.
  Proof.
    intros Output. destruct (greedy_feasible γ I E Formed breaching_supply Output) as (Parity & _).
    destruct Output as (K & Lawful & Run). pose proof (proj1 Lawful) as Total.
    destruct (run_arrives I K Formed breaching_supply Total E Run) as (over & _ & Way & _).
    generalize (keeps_seats _ _ _ _ Way 0%nat ltac:(cbn; lia)) (keeps_seats _ _ _ _ Way 1%nat ltac:(cbn; lia)).
    rewrite !(proj2 breaching_seats K Lawful), !(seats_in_party _ _ _ true) by lia. cbn [J Nat.eqb negb]. intros First Second.
    unfold parity in Parity. rewrite !seats_of_type in Parity by easy. cbn [total parties house breaching] in Parity.
    enough (seats I E 1 F = 0)%nat by lia. suppose_not Some.
    (* Otherwise a candidate with 345 votes is passed over for one with 55, while one with 184 stays. *)
    assert (Member : forall i t, (0 < seats I E i t)%nat -> some c below 12, (cell I i t ∩ E) c = true).
    { intros i t H. destruct (size_less I (fun _ => false) (cell I i t ∩ E)) as (c & ? & _ & ?); eauto. }
    destruct (Member 1%nat true) as (e & Le & Ee); [lia |]. destruct (Member 0%nat false) as (a & La & Ea); [lia |].
    destruct (size_less I (cell I 0 F ∩ E) (cell I 0 F)) as (b & Lb & Eb & Cb); [change (seats I E 0 F < 3)%nat; lia |].
    assert (Votes : each c below 12, votes I c = two_kinds 345 55 184 16 (party I c) (type_of I c)).
    { intros c L. do 12 (destruct c as [| c]; [reflexivity |]). lia. }
    assert (Outranks : each c below 12, (party I c = 0%nat -> type_of I c = M) -> (ranks b < ranks c)%nat).
    { intros c L Weak. apply Formed; try easy. rewrite !Votes by easy.
      replace (party I b) with 0%nat by (clear - Cb; sets). replace (type_of I b) with true by (clear - Cb; sets).
      destruct (party I c); [rewrite Weak by easy | destruct (type_of I c)]; cbn; lra. }
    clear First Second Parity Some Member Votes.
    destruct (passed_over I K over Formed Total (supplied_start I K Formed breaching_supply Total) E a b Way La Lb)
      as (Over & _ & Stay); [sets .. | apply Outranks; sets |].
    apply (Nat.lt_asymm (ranks b) (ranks e)); [apply Outranks | apply Stay]; (easy || sets).
  Qed.
End Breaching.

Theorem lemma_9 : Lemma_9.
Proof. intros γ ranks E I G Formed. now apply breaching_result. Qed.

Theorem theorem_8 : Theorem_8.
Proof.
  intros γ ranks I G Formed. pose proof (breaching_supply γ ranks G Formed) as Supply. split; [easy | split].
  { destruct (breaching_seats γ ranks G Formed) as (Lawful & _).
    destruct (run_exists I _ Formed Supply (proj1 Lawful)) as (E & Run). eexists E, _. eauto. }
  intros E (A & B & C & D)%breaching_result; try easy. fold I in A, B, C, D.
  exists (two_kinds (9 / 5) (11 / 5) (6 / 5) (4 / 5)). split.
  - exists (fun i => if i =? 0 then 1 / 25 else 1 / 20), (fun t : bool => if t then 1 / 23 else 1 / 3).
    split; [split | split; [split |]]; cbn [own_problem rows row_seats φ P].
    + intros [| []] L; try (cbn in L; lia); rewrite (seats_in_party _ _ _ true); cbn [negb]; rewrite ?A, ?B, ?C, ?D;
        cbv -[Rplus Rdiv IZR]; lra.
    + intros []; rewrite seats_of_type by easy; cbn [total I parties breaching]; fold I; rewrite ?A, ?B, ?C, ?D;
        cbv -[Rplus Rdiv IZR]; lra.
    + intros [] _; cbn; lra.
    + intros []; lra.
    + intros i L t. unfold I. rewrite (proj2 (breaching_cells γ ranks G Formed i L t)). destruct i, t; cbn; lra.
  - change (seats_of I) with (seats I). unfold below_quota, above_quota.
    intros [| []] L []; try lia; rewrite ?A, ?B, ?C, ?D; cbv -[Rplus Rdiv IZR Rle]; lra.
Qed.
