(** The numbers of the statements, as the reals. The proofs then use the standard library's axioms for them. *)

From Coq Require Export Reals Arith Bool List.
#[export] Open Scope R_scope.

Notation number := R.
Notation "x == y" := (@eq R x y) (at level 70, no associativity).
Definition of_integer : Z -> number := IZR.

(** [if less_than x y then ... else ...] tests whether x < y. *)
Definition less_than : forall x y : number, {x < y} + {y <= x} := Rlt_le_dec.
