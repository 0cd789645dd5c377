(** The kernel's selection, rounding and divisor methods. *)

From Seatproof Require Export Lists.

Theorem kernel_selection : Kernel_selection.
Proof.
  intros n score places cut ends. subst ends. unfold cut_ranges, can_fill. cbn [fst snd]. by_place.
  set (low i := one_if (score i >? cut)%Z). set (high i := one_if (score i >=? cut)%Z).
  rewrite (list_of_ext n _ (fun i => Z.of_nat (low i))) by (intros; unfold low; now destruct (_ >? _)%Z).
  rewrite (list_of_ext n (fun i => if (score i >=? cut)%Z then _ else _) (fun i => Z.of_nat (high i)))
    by (intros; unfold high; now destruct (_ >=? _)%Z).
  rewrite (sum_is_total n _ low), (sum_is_total n _ high) by easy. intros Fills.
  apply describe; [unfold low, high; lia |]. intros y. split.
  - intros (Total & Marks & Order). split; [| easy]. intros i L. pose proof (Marks i L). split; apply inj_le; suppose_not N.
    + destruct (total_exchange n y low i) as (j & Lj & ?); [lia .. |].
      generalize (Order j Lj i L) (Marks j Lj). unfold low in *. lia.
    + destruct (total_exchange n high y i) as (j & Lj & ?); [lia .. |].
      generalize (Order i L j Lj) (Marks j Lj). unfold high in *. lia.
  - intros (In & Total). split; [easy |]. split; [intros i L%In | intros i Li%In j Lj%In]; unfold low, high in *; lia.
Qed.

Lemma of_integer_pos a : (0 < a)%Z -> 0 < of_integer a.
Proof. intros. pose proof (proj1 (of_integer_le 1 a) ltac:(lia)). pose proof of_integer_1. lra. Qed.

(** A divisor, as the kernel has it, stands for a multiplier. *)
Definition inverts (divisor : Z * Z) (m : number) :=
  0 < m /\ (0 < fst divisor)%Z /\ m * of_integer (fst divisor) == of_integer (snd divisor).
Definition multiplier_of (divisor : Z * Z) := of_integer (snd divisor) / of_integer (fst divisor).

Lemma multiplier_inverts d : (Z.min (fst d) (snd d) >? 0)%Z = true -> inverts d (multiplier_of d).
Proof. intros. repeat split; [apply div_pos | | apply div_mul]; try apply of_integer_pos; lia. Qed.

Lemma has_votes_whole (v : nat) : has_votes v = (Z.of_nat v >? 0)%Z.
Proof.
  unfold has_votes. destruct v; destruct (less_than _ _); try easy; exfalso; arith.
Qed.

Section OneClaim.
  Variables (posts : Z -> Z * Z) (δ : nat -> number) (v least most : nat).
  Hypothesis Posts : stands_for posts δ.
  Notation c := (claim v least most).

  Lemma ceiling_is : ceiling c = Z.of_nat (most_seats v least most).
  Proof. unfold ceiling, most_seats. rewrite has_votes_whole. cbn. now destruct (_ >? _)%Z. Qed.

  Lemma floor_is : floor c posts = Z.of_nat (fewest_seats δ v least most).
  Proof.
    unfold floor, fewest_seats. rewrite ceiling_is. cbn [claim Claim_least].
    destruct (proj2 Posts O) as (Pos%of_integer_pos & Post). change (Z.of_nat 1) with 1%Z in *. pose proof of_integer_0.
    destruct (Z.eqb_spec (fst (posts 1%Z)) 0) as [E | N], (decide _) as [Zero | Not]; try lia.
    - rewrite E in Post. destruct Not. suppose_not Not. nra.
    - rewrite Zero in Post. destruct N. apply Z.le_antisymm; apply of_integer_le; lra.
  Qed.

  Variables (divisor : Z * Z) (m : number).
  Hypothesis Inverts : inverts divisor m.

  Lemma lead_sign k : (0 < k)%nat ->
    ((0 <= lead c (Z.of_nat k) posts divisor)%Z <-> δ k <= v * m) /\
    ((lead c (Z.of_nat k) posts divisor <= 0)%Z <-> v * m <= δ k).
  Proof.
    destruct k; [lia | intros _]. destruct (proj2 Posts k) as (Pb%of_integer_pos & Post).
    destruct Inverts as (_ & Pa%of_integer_pos & Divisor). unfold lead. cbn [claim Claim_votes].
    rewrite Z.le_0_sub, Z.le_sub_0, !of_integer_le, !of_integer_mul, <- Post, <- Divisor. fold (of_nat v).
    pose proof (mul_pos _ _ Pa Pb) as Unit. revert Unit. clear. generalize (of_integer (fst divisor)) (of_integer (snd (posts (Z.of_nat (S k))))).
    intros a b Unit. assert (H : forall u x y, 0 < u -> (x <= y <-> x * u <= y * u)) by (split; nra).
    rewrite (H _ (δ (S k)) (v * m) Unit), (H _ (v * m) (δ (S k)) Unit). lra.
  Qed.

  (** What the kernel accepts is a rounding, and its two ends give all the roundings. *)
  Lemma rounds_to_is z : (least <= most)%nat -> rounds_to c z posts divisor = true ->
    let down := rounded_down c z posts divisor in let up := rounded_up c z posts divisor in
    (0 <= down <= z /\ z <= up <= down + 1)%Z /\
    forall y, rounds_within δ least most (v * m) y <-> (down <= Z.of_nat y <= up)%Z.
  Proof.
    intros Bounds. unfold rounds_to, rounded_down, rounded_up. rewrite ceiling_is. cbn [claim Claim_least Claim_most].
    intros ((Range & Last)%andb_prop & Next)%andb_prop. destruct Posts as (G & _). destruct Inverts as (Pos & _).
    assert (exists s, z = Z.of_nat s) as (s & ->) by (exists (Z.to_nat z); lia).
    replace (Z.of_nat s + 1)%Z with (Z.of_nat (S s)) in * by lia.
    set (ahead k := lead c (Z.of_nat k) posts divisor). fold (ahead s) (ahead (S s)) in *.
    assert (Falls : forall a b, (0 < a < b)%nat -> (0 <= ahead b -> 0 < ahead a)%Z).
    { intros a b ? H%lead_sign; [| lia]. apply Z.nle_gt. intros N%lead_sign; [| lia]. pose proof (post_lt δ G a b ltac:(lia)). lra. }
    assert (Rounds : forall y, rounds_within δ least most (v * m) y <->
              (least <= y <= most_seats v least most)%nat /\ ((least < y)%nat -> (0 <= ahead y)%Z) /\
              ((y < most_seats v least most)%nat -> (ahead (S y) <= 0)%Z)).
    { intros y. pose proof (lead_sign y) as A. destruct (lead_sign (S y)) as (_ & B); [lia |].
      fold (ahead y) (ahead (S y)) in A, B. unfold rounds_within, most_seats, has_votes. destruct (less_than 0 v).
      - assert (0 < v * m) by now apply mul_pos.
        split; intros (? & Down & Up); (split; [easy | split; [intros Above; specialize (A ltac:(lia)) |]]); tauto.
      - split; intros (? & Down & _).
        + assert (y = least) by (suppose_not N; specialize (Down ltac:(lia)); nra). lia.
        + pose proof (post_nonneg δ G (S y)). repeat split; (lia || nra). }
    assert (Top : (most_seats v least most <= most)%nat) by (unfold most_seats; now destruct (has_votes v)).
    cbv zeta. generalize (Falls s (S s)). intros One.
    destruct (_ && (ahead s =? 0)%Z) eqn:Down, (_ && (ahead (S s) =? 0)%Z) eqn:Up; (split; [lia |]); intros y; rewrite Rounds.
    all: generalize (Falls (S y) s) (Falls y s) (Falls (S s) y) (Falls (S s) (S y)); clear Rounds Falls.
    all: assert (S y < s \/ S y = s \/ y = s \/ y = S s \/ S s < y)%nat as [? | [<- | [-> | [-> | ?]]]] by lia; lia.
  Qed.
End OneClaim.

Theorem kernel_unfillable : Kernel_unfillable.
Proof.
  intros posts δ n Q least most h Posts Bounds.
  rewrite (bounded_exists δ (proj1 Posts)) by auto using of_nat_nonneg. unfold is_unfillable. by_place.
  erewrite (sum_is_total n (fun i => floor _ _)) by (intros; now apply (floor_is posts δ)).
  erewrite (sum_is_total n (fun i => ceiling _)) by (intros; now apply (ceiling_is posts δ)). lia.
Qed.

(** A multiplier that rounds to one outcome rounds to all. *)
Lemma one_multiplier δ n (Q : nat -> number) least most m x y : growing δ -> 0 < m ->
  (each i below n, rounds_within δ (least i) (most i) (Q i * m) (x i)) ->
  bounded_apportionment δ n Q least most (total n x) y -> each i below n, rounds_within δ (least i) (most i) (Q i * m) (y i).
Proof.
  intros G Pos R (Total & m' & Pos' & R') i L. destruct (Nat.eq_dec (y i) (x i)) as [-> | N]; auto.
  assert (some p below n, some q below n, x p < y p /\ y q < x q)%nat as (p & Lp & q & Lq & Gain & Loss).
  { destruct (le_lt_dec (x i) (y i)); [destruct (total_exchange n x y i) as (j & ? & ?) | destruct (total_exchange n y x i) as (j & ? & ?)];
      try lia; [exists i; split; [| exists j] | exists j; split; [| exists i]]; lia. }
  pose proof (larger_multiplier δ G _ _ _ _ _ _ _ Pos' (R p Lp) (R' p Lp) Gain).
  pose proof (larger_multiplier δ G _ _ _ _ _ _ _ Pos (R' q Lq) (R q Lq) Loss).
  assert (E : m' == m) by lra. apply (rounds_eq_within δ _ _ (Q i * m')); [now rewrite E | auto].
Qed.

(** If the lower ends fill the house, the upper ends play no part. *)
Lemma describe_full n low high h is_outcome : sum_of low = Z.of_nat h ->
  describes n (low, high) h is_outcome -> describes n (low, low) h is_outcome.
Proof. intros Full. unfold describes, tightened. cbn [fst snd]. now rewrite Full, Z.eqb_refl. Qed.

Lemma describe_unless_full n low high seats h is_outcome : sum_of seats = Z.of_nat h ->
  describes n (low, high) h is_outcome ->
  describes n (if equal_lists low seats then (low, low) else (low, high)) h is_outcome.
Proof.
  intros Full. destruct (equal_lists low seats) eqn:Equal; [| easy].
  apply equal_lists_true in Equal as ->. now apply describe_full.
Qed.

Theorem kernel_divisor : Kernel_divisor.
Proof.
  intros posts δ n Q least most h seats divisor claims is_outcome Posts Bounds. subst claims is_outcome.
  unfold is_apportionment, seat_ranges. rewrite len_list_of.
  intros (((Inverts%multiplier_inverts & (z & ->)%(as_list_of 0%Z))%andb_prop & Rounds)%andb_prop & Sum)%andb_prop.
  by_place. set (m := multiplier_of divisor) in *.
  pose proof (fun i L => rounds_to_is posts δ _ _ _ Posts _ m Inverts (z i) (Bounds i L) (all_list_of _ _ Rounds i L)) as Claims.
  cbv zeta in Claims. set (x := seats_at (list_of n z)).
  assert (Whole : each i below n, z i = Z.of_nat (x i)).
  { intros i L. unfold x, seats_at. rewrite nth_list_of by easy. destruct (Claims i L). lia. }
  assert (Full : sum_of (list_of n z) = Z.of_nat h) by lia.
  rewrite (sum_is_total n z x Whole) in Sum. assert (Total : total n x = h) by lia.
  assert (R : each i below n, rounds_within δ (least i) (most i) (Q i * m) (x i)).
  { intros i L. destruct (Claims i L) as (? & ->). rewrite <- Whole by easy. lia. }
  pose proof (proj1 Inverts) as Pos. split; [split; eauto |].
  apply describe_unless_full; [exact Full |]. apply describe; [intros i (? & _)%Claims; lia |]. intros y. split.
  - intros Outcome. split; [| apply Outcome]. rewrite <- Total in Outcome. intros i L. apply Claims; [easy |].
    now apply (one_multiplier δ n Q least most m x y (proj1 Posts)).
  - intros (In & ?). split; [easy |]. exists m. split; [easy |]. intros i L. apply Claims; auto.
Qed.
