(** What Python's built-in functions mean in the translated kernel. Where Python raises an exception, these give 0. *)

From Coq Require Export ZArith Bool List.
Local Open Scope Z_scope.

Definition all_of (l : list bool) : bool := fold_right andb true l.
Definition sum_of (l : list Z) : Z := fold_right Z.add 0 l.
Definition prod_of (l : list Z) : Z := fold_right Z.mul 1 l.
Definition distinct (l : list (list Z)) : list (list Z) := nodup (list_eq_dec Z.eq_dec) l.
Definition len_of {A} (l : list A) : Z := Z.of_nat (length l).
Definition min_of (l : list Z) : Z := fold_right Z.min (hd 0 l) l.
Definition max_of (l : list Z) : Z := fold_right Z.max (hd 0 l) l.
Definition range (n : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat n)).
Definition item (l : list Z) (i : Z) : Z := nth (Z.to_nat (if i <? 0 then len_of l + i else i)) l 0.
Definition equal_lists (a b : list Z) : bool := if list_eq_dec Z.eq_dec a b then true else false.
Definition any_of (l : list bool) : bool := fold_right orb false l.
Definition gcd_of (l : list Z) : Z := fold_right Z.gcd 0 l.

(** A dict is a list of pairs, in which the first pair with a key gives its value. [get] gives 0 for a missing key. *)
Notation key := Z (only parsing).
Notation dict := (list (Z * Z)) (only parsing).
Definition has (l : list key) (k : key) : bool := existsb (Z.eqb k) l.
Fixpoint get (d : dict) (k : key) : Z := match d with nil => 0 | (k', v) :: rest => if k =? k' then v else get rest k end.
Fixpoint once_each (l : list key) : list key :=
  match l with nil => nil | k :: rest => k :: filter (fun later => negb (later =? k)) (once_each rest) end.
Definition keys (d : dict) : list key := map fst d.
Definition values (d : dict) : list Z := map (get d) (keys d).
Definition dict_of (l : list key) (f : key -> Z) : dict := map (fun k => (k, f k)) (once_each l).
Definition equal_dicts (a b : dict) : bool :=
  forallb (fun k => has (keys a) k && has (keys b) k && (get a k =? get b k)) (keys a ++ keys b).
