(** The biproportional parity mechanism: Proposition 3, Lemma 7 and Theorem 3. *)

From Seatproof Require Export Feasibility TwoColumns.

Section Marginal.
  Variables (on_a_tie : instance -> type) (I : instance).
  Notation of_a_type t := (votes_of I (of_type I t)).

  Lemma leading_has_no_fewer t : vote_leading on_a_tie I = t -> of_a_type (other t) <= of_a_type t.
  Proof. unfold vote_leading. repeat destruct (less_than _ _); destruct t; cbn; (discriminate || lra). Qed.
  Lemma more_is_leading t : of_a_type (other t) < of_a_type t -> vote_leading on_a_tie I = t.
  Proof. unfold vote_leading. repeat destruct (less_than _ _); destruct t; cbn; (reflexivity || lra). Qed.
  Lemma marginal_halves t : let φ := parity_marginal on_a_tie I in
    (φ F + φ M = house I /\ house I / 2 <= φ t <= half_up I)%nat.
  Proof. unfold parity_marginal, half_up. destruct t, (vote_leading _ _); cbn [eqb]; lia. Qed.

  Lemma output_seats δ J x : well_formed I -> biproportional δ (problem_of on_a_tie I J) x ->
    fills I J (parity_marginal on_a_tie I) x /\ each i below parties I, forall t, seats I (elected I x) i t = x i t.
  Proof. intros Formed (_ & _ & Fits & _). split; [exact Fits |]. intros i L t. now apply elected_seats, Fits. Qed.
End Marginal.

Theorem proposition_3 : Proposition_3.
Proof.
  intros on_a_tie δ γ I J G First Supply Votes (Total & _).
  destruct (supply_fills I J (parity_marginal on_a_tie I)) as (x & Fills); auto;
    [apply (marginal_halves _ _ true) | apply marginal_halves |].
  apply (solution_exists δ (problem_of on_a_tie I J) ltac:(auto) Votes x First Fills).
Qed.

Theorem lemma_7 : Lemma_7.
Proof.
  intros on_a_tie δ γ I E Formed (J & x & Lawful & (Fills & _)%output_seats & ->); [| easy].
  destruct (fills_solution I J _ x Formed (proj1 Lawful) Fills); [apply marginal_halves | split; eauto].
Qed.

Lemma marks_solve on_a_tie δ I V J :
  signposts δ -> well_formed I -> (each c below candidates I, votes I c == one_if (V c)) ->
  parity I V -> has_seats I J V -> total (parties I) J = house I -> only_solution δ (problem_of on_a_tie I J) (seats I V).
Proof.
  intros G Formed Marks Parity Seats Total. set (D := problem_of on_a_tie I J).
  assert (Quotient : forall i t, P D i t * (1 * 1) == seats I V i t).
  { intros. cbn. rewrite (votes_are_marks I Formed V) by easy. unfold seats. lra. }
  assert (Solves : solves δ D (seats I V) (fun _ => 1) (fun _ => 1)).
  { split; [split; [| split] | split; [split; lra |]]; cbn [D problem_of rows row_seats supply φ].
    - intros i L. now rewrite <- Seats, (seats_in_party I V i true).
    - intros t. rewrite <- seats_of_type by easy. unfold parity_marginal.
      pose proof (leading_has_no_fewer on_a_tie I _ eq_refl) as Leads.
      rewrite !(votes_are_marks I Formed V), <- of_nat_le in Leads by easy.
      pose proof (house_filled I Formed J V true Seats). unfold parity in Parity.
      destruct t, (vote_leading _ _); cbn [negb eqb] in *; lia.
    - intros. apply seats_in_supply.
    - intros i L t. apply (rounds_eq_within δ _ _ (seats I V i t)); [symmetry; apply Quotient |].
      destruct (rounds_whole δ (seats I V i t) G). split; [split; [lia | apply seats_in_supply] | tauto]. }
  split; [eexists _, _; exact Solves |]. intros y Other i L t. symmetry. revert i L t. suppose_not Differ.
  destruct (lemma_8_a δ D _ y _ _ G Solves Other Differ) as (p & Lp & _ & _ & (Gain & Loss & _) & Low & High & _).
  rewrite Quotient in Low, High. cbn [negb] in Loss.
  apply (not_both_ends δ (seats I V p F) (seats I V p M) G); [| lia | lra | lra].
  destruct Other as (λ & μ & _ & _ & R). destruct (R p Lp true) as (_ & Down & _). destruct Down as (Pos & _); [lia |].
  specialize (Quotient p true). destruct (seats I V p F); [| lia].
  assert (Zero : P D p F == 0) by arith. rewrite Zero in Pos. lra.
Qed.

Lemma is_exact on_a_tie δ γ I :
  signposts δ -> signposts γ -> well_formed I -> exact_on γ (biproportional_parity on_a_tie δ γ) I.
Proof.
  intros Gδ G Formed V Marks (Parity & J & Lawful & Seats). split.
  - exists (elected I (seats I V)), J, (seats I V). split; [easy | split; [| easy]].
    apply marks_solve; auto. apply Lawful.
  - intros E (K & x & LawfulK & Solution & ->) c L. pose proof (has_party I Formed c L) as Lp.
    pose proof (marks_seats I Formed γ V J K G Marks Lawful Seats LawfulK) as SeatsK.
    destruct (marks_solve on_a_tie δ I V K Gδ Formed Marks Parity SeatsK (proj1 LawfulK)) as (_ & Only).
    specialize (Only x Solution _ Lp (type_of I c)). apply output_seats in Solution as (_ & Sizes); [| easy].
    rewrite <- Sizes in Only by easy. unfold seats in Only.
    apply eq_true_iff_eq. split; apply (nested I Formed (cell I (party I c) (type_of I c)));
      auto using elected_closed, marks_closed; try (now rewrite Only); sets.
Qed.

Lemma is_scale_free on_a_tie δ γ I : tie_rule on_a_tie -> scale_free_on (biproportional_parity on_a_tie δ γ) I.
Proof.
  intros Rule α E Pos. destruct (reciprocal α Pos) as (β & ? & One).
  assert (Marginal : forall t, parity_marginal on_a_tie (scaled α I) t = parity_marginal on_a_tie I t).
  { intros t. unfold parity_marginal. replace (vote_leading _ (scaled α I)) with (vote_leading on_a_tie I); [easy |].
    unfold vote_leading. rewrite Rule by easy. change (of_type (scaled α I)) with (of_type I).
    pose proof (scaled_votes α I (of_type I F)) as SF. pose proof (scaled_votes α I (of_type I M)) as SM.
    repeat destruct (less_than _ _); (reflexivity || (exfalso; nra)). }
  split; intros (J & x & Lawful%(scaled_seats γ α) & Solution & ->); try easy; exists J, x; (split; [easy | split; [| easy]]);
    pose proof Solution as (_ & _ & (Rows & Columns & Room) & _); cbn [problem_of φ] in Columns; revert Solution.
  - apply (biproportional_moves _ _ _ _ α); auto.
    + split; [exact Rows | split; [| exact Room]]. intros t. cbn [problem_of φ]. rewrite Marginal. apply Columns.
    + intros i _ t. split; [apply (scaled_votes α I) | easy].
  - apply (biproportional_moves _ _ _ _ β); auto.
    + split; [exact Rows | split; [| exact Room]]. intros t. cbn [problem_of φ]. rewrite <- Marginal. apply Columns.
    + intros i _ t. split; [| easy]. cbn [problem_of P]. rewrite scaled_votes. change (cell (scaled α I)) with (cell I).
      transitivity (α * β * votes_of I (cell I i t)); [rewrite One |]; lra.
Qed.

Lemma is_monotone on_a_tie δ γ I :
  signposts δ -> 0 < δ 1%nat -> signposts γ -> well_formed I -> supply_condition I -> votes_in_every_cell I ->
  monotone_on γ (biproportional_parity on_a_tie δ γ) I.
Proof.
  intros Gδ First Gγ Formed Supply Votes c votes' rank' E G Raised Can (J & x & Lawful & Solution & ->).
  pose proof Raised as (Formed' & L & More & _). pose proof (has_party I Formed c L) as Lp.
  pose proof (raised_votes I c votes' rank' Formed Raised) as Gain. fold G in Gain, Formed'.
  destruct (raised_seats I c votes' rank' Formed Raised γ J) as (K & LawfulK & Own & Others); auto.
  destruct (proposition_3 on_a_tie δ γ G K) as (y & Solution'); auto.
  { intros i Li t. specialize (Votes i Li t). change (cell G) with (cell I). rewrite Gain. destruct (cell I i t c); lra. }
  exists (elected G y). split; [now exists K, y |]. intros Was. suppose_not Is.
  pose proof (cell_shrinks I c votes' rank' Formed Raised _ _ (elected_closed I Formed x _ _)
                (elected_closed G Formed' y _ _) Was ltac:(now apply not_true_is_false)) as Loss.
  set (p := party I c) in *. set (t := type_of I c) in *.
  rewrite (proj2 (output_seats _ _ _ _ _ Formed Solution) p Lp t) in Loss.
  change (seats I) with (seats G) in Loss. rewrite (proj2 (output_seats _ _ _ _ _ Formed' Solution') p Lp t) in Loss.
  destruct Solution as (λ & μ & (Rows & Columns & _) & (Pλ & Pμ) & R).
  destruct Solution' as (λ' & μ' & (Rows' & Columns' & _) & (Pλ' & Pμ') & R').
  cbn [problem_of rows row_seats supply P φ] in *. change (parties G) with (parties I) in *.
  change (cell G) with (cell I) in R'. change (size G) with (size I) in R'.
  destruct (claim_1 (parties I) x y t p) as (q & Lq & Nq & A & B & C & E); auto.
  { now rewrite Rows, Rows'. } { intros i Li Ni. rewrite Rows, Rows'; auto. }
  { rewrite Columns, Columns'. unfold parity_marginal. change (house G) with (house I).
    destruct (eqb t (vote_leading on_a_tie I)) eqn:Led; [| destruct (eqb t (vote_leading on_a_tie G)); lia].
    apply eqb_prop, eq_sym, leading_has_no_fewer in Led. rewrite (more_is_leading on_a_tie G t), eqb_reflx; [easy |].
    change (of_type G) with (of_type I). rewrite !Gain. unfold of_type at 2 4. fold t. destruct t; cbn in *; lra. }
  (* The other three cells of the cycle have the same votes as before. *)
  assert (Old : each i below parties I, forall u, i <> p \/ u = other t ->
                rounds_within δ 0 (size I (cell I i u)) (votes_of I (cell I i u) * (λ' i * μ' u)) (y i u)).
  { intros i Li u Else. eapply rounds_eq_within; [| now apply R']. rewrite Gain.
    replace (cell I i u c) with false by (clear - Else; unfold p, t in Else; sets). lra. }
  pose proof (signposts_grow δ Gδ) as Inc.
  pose proof (more_seats δ Inc _ _ _ _ _ _ (R' p Lp t) (R p Lp t) A) as Own_cell. rewrite Gain in Own_cell.
  replace (cell I p t c) with true in Own_cell by (clear; unfold p, t; sets).
  assert (Falls : λ' p * μ' t < λ p * μ t).
  { pose proof (mul_pos _ _ (Pλ' p Lp) (Pμ' t)) as Pos. specialize (Votes p Lp t). revert Pos Own_cell Votes More. clear.
    generalize (λ' p * μ' t) (λ p * μ t). nra. }
  destruct (four_cells (λ' p) (λ' q) (μ' t) (μ' (other t)) (λ p) (λ q) (μ t) (μ (other t))) as (Equal & _); auto; try lra.
  - apply (larger_multiplier δ Inc _ _ _ _ _ _ _ (mul_pos _ _ (Pλ q Lq) (Pμ _)) (Old q Lq _ (or_introl Nq)) (R q Lq _) C).
  - apply (larger_multiplier δ Inc _ _ _ _ _ _ _ (mul_pos _ _ (Pλ' p Lp) (Pμ' _)) (R p Lp _) (Old p Lp _ (or_intror eq_refl)) B).
  - apply (larger_multiplier δ Inc _ _ _ _ _ _ _ (mul_pos _ _ (Pλ' q Lq) (Pμ' _)) (R q Lq _) (Old q Lq _ (or_introl Nq)) E).
Qed.

Theorem theorem_3 : Theorem_3.
Proof.
  intros on_a_tie δ γ I Rule Gδ First G Formed Supply Mech.
  split; [now apply is_exact | split; [now apply is_scale_free | intros Votes; split; [| now apply is_monotone]]].
  split; [intros E; now apply lemma_7 |]. intros (_ & _ & J & Lawful & _).
  destruct (proposition_3 on_a_tie δ γ I J) as (x & ?); auto. now exists (elected I x), J, x.
Qed.
