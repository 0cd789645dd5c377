(** How to read the statements.

    [nat] is 0, 1, 2, ..., and [S k] is k + 1. A formula marked [%nat] is about such numbers alone, and there
    [h / 2] is rounded down. [number] is the rationals or the reals, and [==] is their equality.
    [f x y] is f(x, y), and [fun i => ...] is a function of i. [A -> B -> C] is "if A and B, then C".
    [/\], [\/] and [~] are "and", "or" and "not". [&&] and [negb] are "and" and "not" for [true] and [false].
    A vector of size n is a function, of which only the places 0 to n - 1 matter. *)

From Seatproof Require Export Numbers.

Definition of_nat (k : nat) : number := of_integer (Z.of_nat k).
Coercion of_nat : nat >-> number.

Notation "'each' i 'below' n , P" := (forall i : nat, (i < n)%nat -> P) (at level 200, i name).
Notation "'some' i 'below' n , P" := (exists i : nat, (i < n)%nat /\ P) (at level 200, i name).

(** f(0) + ... + f(n - 1), of whole numbers and of numbers; and their product. *)
Fixpoint total (n : nat) (f : nat -> nat) : nat := match n with O => O | S k => total k f + f k end.
Fixpoint sum (n : nat) (f : nat -> number) : number := match n with O => 0 | S k => sum k f + f k end.
Fixpoint product (n : nat) (f : nat -> number) : number := match n with O => 1 | S k => product k f * f k end.

(** 1 for true, and 0 for false. *)
Definition one_if (b : bool) : nat := if b then 1 else 0.

(** The two types, f and m. *)
Notation type := bool (only parsing).
Notation F := true (only parsing).
Notation M := false (only parsing).
Notation other := negb (only parsing).
