(** All that the shared proofs use of the reals, beside lra and nra. *)

From Coq Require Export Lia Lra.
From Seatproof Require Export Notation.

Ltac lra := intros; cbn beta in *; Lra.lra.
Ltac nra := intros; cbn beta in *; Lra.nra.

Lemma of_integer_0 : of_integer 0 == 0. Proof. reflexivity. Qed.
Lemma of_integer_1 : of_integer 1 == 1. Proof. reflexivity. Qed.
Lemma of_integer_add a b : of_integer (a + b) == of_integer a + of_integer b. Proof. apply plus_IZR. Qed.
Lemma of_integer_mul a b : of_integer (a * b) == of_integer a * of_integer b. Proof. apply mult_IZR. Qed.
Lemma of_integer_le a b : (a <= b)%Z <-> of_integer a <= of_integer b.
Proof. split; [apply IZR_le | apply le_IZR]. Qed.
