(** The numbers of the statements, as the rationals. Over these no proof uses an axiom.
    ../reals/Numbers.v gives the same names to the reals, and every statement is proved over those too. *)

From Coq Require Export QArith Arith Bool List.
#[export] Open Scope Q_scope.

Notation number := Q.
Definition of_integer : Z -> number := inject_Z.

(** [if less_than x y then ... else ...] tests whether x < y. *)
Definition less_than : forall x y : number, {x < y} + {y <= x} := Qlt_le_dec.
