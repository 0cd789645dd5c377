(** Propositions 1 and 2, and Lemma 2. *)

From Seatproof Require Export Candidates.

(** A matrix within the supply with these marginals. *)
Definition fills I J (columns : type -> nat) (x : matrix) :=
  fits {| rows := parties I; P := fun _ _ => 0; supply := fun i t => size I (cell I i t);
          row_seats := J; φ := columns |} x.

Lemma fills_elected I J columns x : well_formed I -> fills I J columns x ->
  has_seats I J (elected I x) /\ forall t, size I (of_type I t ∩ elected I x) = columns t.
Proof.
  intros Formed (Rows & Columns & Room). cbn in Rows, Columns, Room. split.
  - intros i L. rewrite (seats_in_party _ _ _ true), !elected_seats; auto.
  - intros t. rewrite seats_of_type, <- Columns by easy. apply total_ext. auto using elected_seats.
Qed.

(** The first column can have any total between its least and its most. *)
Lemma fill_between I J (columns : type -> nat) :
  let low i := (J i - size I (cell I i M))%nat in let high i := min (J i) (size I (cell I i F)) in
  (each i below parties I, low i <= high i)%nat -> total (parties I) J = (columns F + columns M)%nat ->
  (total (parties I) low <= columns F <= total (parties I) high)%nat -> exists x, fills I J columns x.
Proof.
  intros low high Bounds Total Between. destruct (interpolate _ low high _ Bounds Between) as (f & In & Sum).
  exists (fun i (t : bool) => if t then f i else (J i - f i)%nat). unfold low, high in In.
  split; [| split]; cbn [rows row_seats supply φ]; [intros i L%In; lia | intros [] | intros i L%In []; lia]; [easy |].
  pose proof (total_ext (parties I) (fun i => f i + (J i - f i))%nat J ltac:(intros i L%In; lia)) as H.
  rewrite total_add in H. lia.
Qed.

Lemma total_min n f g k : (each i below n, k <= g i)%nat -> (min (total n f) k <= total n (fun i => min (f i) (g i)))%nat.
Proof. induction n as [| n IH]; cbn; intros H; [lia |]. specialize (IH ltac:(auto)). specialize (H n). lia. Qed.

Lemma supply_fills I J (columns : type -> nat) :
  supply_condition I -> total (parties I) J = house I -> (columns F + columns M = house I)%nat ->
  (forall t, columns t <= half_up I)%nat -> exists x, fills I J columns x.
Proof.
  intros Supply Total Sum Half. unfold half_up in Half. apply fill_between; [| lia |].
  - intros i L. pose proof (total_member _ J i L). pose proof (Supply i L true). pose proof (Supply i L false). lia.
  - pose proof (fun t => total_min (parties I) J (fun i => size I (cell I i t)) _ (fun i L => Supply i L t)) as Room.
    pose proof (total_ext (parties I) (fun i => J i - size I (cell I i M) + min (J i) (size I (cell I i M)))%nat J
                  ltac:(cbn beta; lia)) as H.
    rewrite total_add in H. generalize (Room true) (Room false) (Half true) (Half false). cbn beta. lia.
Qed.

Lemma fills_solution I J columns x : well_formed I -> total (parties I) J = house I -> fills I J columns x ->
  (house I / 2 <= columns F <= half_up I)%nat -> parity I (elected I x) /\ has_seats I J (elected I x).
Proof.
  intros Formed Total (Seats & Types)%fills_elected Half; [| easy]. now rewrite (parity_iff I Formed J _ true), Types.
Qed.

Theorem proposition_1 : Proposition_1.
Proof.
  intros γ I J Formed (Total & _). split.
  - intros (E & Parity & Seats). exists (fun i t => seats I E i t). split.
    + intros t. rewrite sum_total, <- seats_of_type by easy. now apply of_nat_le, (parity_iff I Formed J).
    + intros i L. split; [rewrite <- (Seats i L), (seats_in_party _ _ _ true); cbn [negb]; arith |].
      intros t. split; [arith | apply of_nat_le, seats_in_supply].
  - intros (y & Half & Rows).
    set (low i := (J i - size I (cell I i M))%nat). set (high i := min (J i) (size I (cell I i F))).
    assert (In : each i below parties I, low i <= y i F <= high i).
    { intros i (Sum & B)%Rows. generalize (B true) (B false). unfold low, high. split.
      - destruct (le_lt_dec (J i) (size I (cell I i M))); [replace (J i - _)%nat with O by lia; arith |].
        pose proof (of_nat_eq (J i - size I (cell I i M) + size I (cell I i M)) (J i) ltac:(lia)). arith.
      - apply Nat.min_case; lra. }
    assert (Both : sum (parties I) (fun i => y i F) + sum (parties I) (fun i => y i M) == house I).
    { rewrite <- Total, <- sum_add, <- sum_total. apply sum_ext, Rows. }
    assert (Low : total (parties I) low <= sum (parties I) (fun i => y i F)) by (rewrite <- sum_total; apply sum_le, In).
    assert (High : sum (parties I) (fun i => y i F) <= total (parties I) high) by (rewrite <- sum_total; apply sum_le, In).
    pose proof (Half true). pose proof (Half false).
    assert (total (parties I) low + house I / 2 <= house I)%nat by (apply of_nat_le; arith).
    assert (house I / 2 <= total (parties I) high)%nat by (apply of_nat_le; lra).
    assert (total (parties I) low <= total (parties I) high)%nat by (apply of_nat_le; lra).
    set (f := max (total (parties I) low) (house I / 2)).
    destruct (fill_between I J (fun t => if t then f else house I - f)%nat) as (x & Fills);
      [intros i L%In; apply of_nat_le; fold (low i) (high i); lra | lia | fold low high; lia |].
    exists (elected I x). apply (fills_solution _ _ _ _ Formed Total Fills). unfold half_up. lia.
Qed.

Lemma supply_solution I J : well_formed I -> supply_condition I -> total (parties I) J = house I ->
  exists E, parity I E /\ has_seats I J E.
Proof.
  intros Formed Supply Total.
  destruct (supply_fills I J (fun t => if t then half_up I else house I / 2)%nat) as (x & Fills);
    [easy | easy | unfold half_up; lia | intros []; unfold half_up; lia |].
  exists (elected I x). apply (fills_solution _ _ _ _ Formed Total Fills). unfold half_up. lia.
Qed.

Theorem lemma_2 : Lemma_2.
Proof.
  intros γ I G Formed Supply. split.
  - intros J Lawful. apply (proposition_1 γ); auto. apply supply_solution; auto. apply Lawful.
  - intros (J & Lawful)%apportionment_exists; [| easy | intros; now apply votes_nonneg].
    destruct (supply_solution I J Formed Supply (proj1 Lawful)) as (E & ? & ?). exists E. split; eauto.
Qed.

Theorem proposition_2 : Proposition_2.
Proof.
  intros γ I G Formed. split.
  - intros α Pos (E & Parity & J & Lawful & Seats). exists E. split; [exact Parity |].
    exists J. split; [now apply scaled_seats | exact Seats].
  - intros c votes' rank' Supply (Formed' & _). now apply lemma_2.
Qed.
