(** Whole numbers among the numbers, division, and the four-cell argument. *)

From Seatproof Require Export NumberFacts.
From Coq Require Export ZArith ZifyNat ZifyBool.

(** In a section, each lemma takes all the section's variables. *)
#[export] Set Default Proof Using "All".

(** lia tries both values of each truth value, so it first goes without what is known of those. *)
Ltac lia :=
  intros; cbn beta in *;
  first [ repeat match goal with H : context [@eq bool] |- _ => clear H end; Lia.lia | Lia.lia ].

Lemma of_nat_0 : of_nat 0 == 0. Proof. exact of_integer_0. Qed.
Lemma of_nat_add a b : of_nat (a + b) == a + b.
Proof. unfold of_nat. rewrite Nat2Z.inj_add. apply of_integer_add. Qed.
Lemma of_nat_mul a b : of_nat (a * b) == a * b.
Proof. unfold of_nat. rewrite Nat2Z.inj_mul. apply of_integer_mul. Qed.
Lemma of_nat_S a : of_nat (S a) == a + 1.
Proof.
  rewrite <- Nat.add_1_r. pose proof (of_nat_add a 1). assert (of_nat 1 == 1) by exact of_integer_1. lra.
Qed.
Lemma of_nat_le (a b : nat) : (a <= b)%nat <-> a <= b.
Proof. unfold of_nat. rewrite <- of_integer_le. lia. Qed.
Lemma of_nat_lt (a b : nat) : (a < b)%nat -> a + 1 <= b.
Proof. intros H%of_nat_le. pose proof (of_nat_S a). lra. Qed.
Lemma of_nat_nonneg (a : nat) : 0 <= a.
Proof. pose proof (proj1 (of_nat_le 0 a) ltac:(lia)). pose proof of_nat_0. lra. Qed.
Lemma of_nat_eq (a b : nat) : a = b -> a == b.
Proof. intros ->. lra. Qed.
Lemma of_nat_lt_inv (a b : nat) : a < b -> (a < b)%nat.
Proof. intros. destruct (le_lt_dec b a) as [L%of_nat_le|]; [lra | easy]. Qed.
Lemma of_nat_pos (a : nat) : (0 < a)%nat -> 1 <= a.
Proof. intros H%of_nat_lt. pose proof of_nat_0. lra. Qed.

(** [casts] tells lra what it needs to know of each whole number in sight. *)
Ltac learn fact := let T := type of fact in lazymatch goal with _ : T |- _ => fail | _ => pose proof fact end.
Ltac cast_of k :=
  first [ learn (of_nat_nonneg k)
        | lazymatch k with
          | O => learn of_nat_0
          | S ?a => learn (of_nat_S a)
          | (?a + ?b)%nat => learn (of_nat_add a b)
          | (?a * ?b)%nat => learn (of_nat_mul a b)
          end ].
Ltac casts :=
  repeat match goal with |- context [of_nat ?k] => cast_of k | _ : context [of_nat ?k] |- _ => cast_of k end.
Ltac arith := casts; lra.

Lemma div_mul a b : 0 < b -> a / b * b == a.
Proof. intros. field. lra. Qed.
Lemma mul_pos a b : 0 < a -> 0 < b -> 0 < a * b.
Proof. nra. Qed.
Lemma mul_nonneg a b : 0 <= a -> 0 <= b -> 0 <= a * b.
Proof. nra. Qed.
Lemma mul_le a b c d : 0 <= a <= c -> 0 <= b <= d -> a * b <= c * d.
Proof. nra. Qed.
Lemma div_le a b c : 0 < b -> (a / b <= c <-> a <= b * c).
Proof. intros H. generalize (div_mul a b H). generalize (a / b). split; nra. Qed.
Lemma le_div a b c : 0 < b -> (c <= a / b <-> b * c <= a).
Proof. intros H. generalize (div_mul a b H). generalize (a / b). split; nra. Qed.
Lemma div_pos a b : 0 < a -> 0 < b -> 0 < a / b.
Proof. intros A H. generalize (div_mul a b H). generalize (a / b). nra. Qed.
Lemma div_nonneg a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros A H. apply le_div; lra. Qed.
Lemma div_le_div a b c d : 0 < b -> 0 < d -> (a / b <= c / d <-> a * d <= c * b).
Proof.
  intros B D. assert (E : b * (c / d) == c * b / d) by (field; lra).
  rewrite div_le, E, le_div by easy. lra.
Qed.
Lemma reciprocal a : 0 < a -> exists b, 0 < b /\ a * b == 1.
Proof. intros H. exists (1 / a). pose proof (div_mul 1 a H). split; [apply div_pos |]; lra. Qed.

(** Four cells' multipliers have equal diagonal products. So one diagonal can't rise while the other falls. *)
Lemma four_cells l1 l2 m1 m2 l1' l2' m1' m2' :
  0 < l1 -> 0 < l2 -> 0 < m1 -> 0 < m2 -> 0 < l1' -> 0 < l2' -> 0 < m1' -> 0 < m2' ->
  l1 * m1 <= l1' * m1' -> l2 * m2 <= l2' * m2' -> l1' * m2' <= l1 * m2 -> l2' * m1' <= l2 * m1 ->
  l1 * m1 == l1' * m1' /\ l2 * m2 == l2' * m2' /\ l1' * m2' == l1 * m2 /\ l2' * m1' == l2 * m1.
Proof.
  intros L1 L2 M1 M2 L1' L2' M1' M2' A D B C.
  pose proof (mul_pos _ _ L1 M1) as Pa. pose proof (mul_pos _ _ L2 M2) as Pd.
  pose proof (mul_pos _ _ L1' M2') as Pb. pose proof (mul_pos _ _ L2' M1') as Pc.
  assert (E : (l1 * m1) * (l2 * m2) == (l1 * m2) * (l2 * m1)) by lra.
  assert (E' : (l1' * m1') * (l2' * m2') == (l1' * m2') * (l2' * m1')) by lra.
  revert A D B C Pa Pd Pb Pc E E'. clear.
  generalize (l1 * m1) (l2 * m2) (l1 * m2) (l2 * m1) (l1' * m1') (l2' * m2') (l1' * m2') (l2' * m1').
  intros a d b c a' d' b' c'. intros.
  assert (a * d <= a' * d') by (apply mul_le; lra). assert (b' * c' <= b * c) by (apply mul_le; lra).
  assert (Up : a' * d' <= a * d) by lra. assert (Down : b * c <= b' * c') by lra.
  assert (squeeze : forall x y x' y', 0 < x <= x' -> 0 < y <= y' -> x' * y' <= x * y -> x == x') by (clear; nra).
  repeat split; [apply (squeeze a d a' d') | apply (squeeze d a d' a') | apply (squeeze b' c' b c)
                | apply (squeeze c' b' c b)]; lra.
Qed.
