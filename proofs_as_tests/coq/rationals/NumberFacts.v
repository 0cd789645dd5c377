(** All that the proofs use of the rationals, beside lra and nra. ../reals/NumberFacts.v has the same facts. *)

From Coq Require Export Lia Lqa.
From Seatproof Require Export Notation.

Ltac lra := intros; cbn beta in *; Lqa.lra.

(** Over the rationals nra multiplies only inequalities, so each equation becomes two. *)
Ltac nra :=
  intros; cbn beta in *;
  repeat match goal with H : ?a == ?b |- _ => assert (a <= b /\ b <= a) as [? ?] by Lqa.lra; clear H end;
  Lqa.nra.

Lemma of_integer_0 : of_integer 0 == 0. Proof. reflexivity. Qed.
Lemma of_integer_1 : of_integer 1 == 1. Proof. reflexivity. Qed.
Lemma of_integer_add a b : of_integer (a + b) == of_integer a + of_integer b.
Proof. unfold of_integer. now rewrite inject_Z_plus. Qed.
Lemma of_integer_mul a b : of_integer (a * b) == of_integer a * of_integer b.
Proof. unfold of_integer. now rewrite inject_Z_mult. Qed.
Lemma of_integer_le a b : (a <= b)%Z <-> of_integer a <= of_integer b.
Proof. unfold of_integer. now rewrite Zle_Qle. Qed.
