(** Section 3: the greedy and parity correction mechanism. *)

From Seatproof Require Export Section2.

(** Definition 3: T_J elects each party's top candidates. *)
Definition oblivious I (J : nat -> nat) : set := fun c => top I (in_party I (party I c)) (J (party I c)) c.

(** The best and the worst of a set. *)
Definition best I (D : set) c : Prop :=
  (c < candidates I)%nat /\ D c = true /\ each d below candidates I, D d = true -> (rank I c <= rank I d)%nat.
Definition worst I (D : set) c : Prop :=
  (c < candidates I)%nat /\ D c = true /\ each d below candidates I, D d = true -> (rank I d <= rank I c)%nat.

Definition outside (E : set) : set := fun c => negb (E c).
Definition replaced (E : set) leaving entering : set :=
  fun c => if c =? leaving then false else if c =? entering then true else E c.

(** Algorithm 1, phase 2: [correction I over E E'] says that the loop leads from E to E'. *)
Inductive correction I (over : type) : set -> set -> Prop :=
| stop E : parity I E -> correction I over E E
| swap E leaving entering E' :
    ~ parity I E ->
    worst I (of_type I over ∩ E) leaving ->
    best I (cell I (party I leaving) (other over) ∩ outside E) entering ->
    correction I over (replaced E leaving entering) E' ->
    correction I over E E'.

Definition over_represented I (E : set) (t : type) : Prop :=
  (size I (of_type I (other t) ∩ E) <= size I (of_type I t ∩ E))%nat.

(** Algorithm 1 returns E on I and J. *)
Definition algorithm_1 I J (E : set) : Prop :=
  exists over, over_represented I (oblivious I J) over /\ correction I over (oblivious I J) E.

(** M^G. *)
Definition greedy γ : mechanism := fun I E => exists J, lawful_seats γ I J /\ algorithm_1 I J E.

(** Greedy is γ-satisfactory. *)
Definition Theorem_1 := forall γ I,
  signposts γ -> well_formed I -> supply_condition I ->
  valid_on γ (greedy γ) I /\ exact_on γ (greedy γ) I /\ scale_free_on (greedy γ) I /\ monotone_on γ (greedy γ) I.

(** Algorithm 1 ends, with one result, which has parity and the party seats. (Validity is in Theorem 1.) *)
Definition Lemma_3 := forall γ I J,
  well_formed I -> supply_condition I -> lawful_seats γ I J ->
  exists E, algorithm_1 I J E /\ parity I E /\ has_seats I J E /\ forall E', algorithm_1 I J E' -> same I E' E.

(** * 3.1 Optimality *)

(** E and T have a common prefix down to just above this rank. *)
Definition agree_above I (E T : set) (limit : nat) : Prop :=
  each c below candidates I, (rank I c < limit)%nat -> E c = T c.

(** No rival has a longer common prefix with T_J, and none with as long a one has more votes.
    Errata: the rivals have the same J. *)
Definition Theorem_2 := forall γ I J E rival,
  well_formed I -> supply_condition I -> lawful_seats γ I J -> algorithm_1 I J E ->
  parity I rival -> has_seats I J rival ->
  let T := oblivious I J in
  (forall limit, agree_above I rival T limit -> agree_above I E T limit) /\
  ((forall limit, agree_above I E T limit -> agree_above I rival T limit) -> votes_of I rival <= votes_of I E).

(** The paper's c_(ℓ+1): the best-ranked candidate on whom E and T differ. *)
Definition first_difference I (E T : set) c : Prop := best I (fun d => xorb (E d) (T d)) c.

(** If T_J lacks parity, there is such a candidate, who loses a seat. *)
Definition Lemma_4 := forall γ I J E,
  well_formed I -> supply_condition I -> lawful_seats γ I J -> algorithm_1 I J E -> ~ parity I (oblivious I J) ->
  exists c, first_difference I E (oblivious I J) c /\ E c = false /\ oblivious I J c = true.

(** And everyone of the over-represented type who is elected ranks above that candidate. *)
Definition Lemma_5 := forall γ I J E over c,
  well_formed I -> supply_condition I -> lawful_seats γ I J -> algorithm_1 I J E -> ~ parity I (oblivious I J) ->
  over_represented I (oblivious I J) over -> first_difference I E (oblivious I J) c ->
  each d below candidates I, (of_type I over ∩ E) d = true -> (rank I d < rank I c)%nat.
