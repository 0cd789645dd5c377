(** Section 2 of Mathieu and Verdugo, Apportionment with Parity Constraints: preliminaries.
    "Errata" marks a correction that docs/errata.md explains. *)

From Seatproof Require Export Notation.

(** * 2.1 Divisor methods *)

(** A signpost sequence: (a), (b) and (c). The two halves of (c) are each other's contrapositive. *)
Definition signposts (γ : nat -> number) : Prop :=
  γ 0%nat == 0 /\
  (forall k : nat, k <= γ (S k) <= k + 1) /\
  (forall k l : nat, (1 <= k)%nat -> (1 <= l)%nat -> γ (S k) == k -> γ l < l).

(** s is in R_γ(t). *)
Definition rounds (γ : nat -> number) (t : number) (s : nat) : Prop :=
  γ s <= t <= γ (S s) /\ ((0 < s)%nat -> 0 < t).

(** J is in A_γ(Q, h), for n parties. The multiplier is the reciprocal of the paper's divisor λ. *)
Definition apportionment γ n (Q : nat -> number) (h : nat) (J : nat -> nat) : Prop :=
  total n J = h /\ exists multiplier, 0 < multiplier /\ each i below n, rounds γ (Q i * multiplier) (J i).

(** Errata: some vote is cast and, if γ(1) = 0, no more parties have votes than there are seats. *)
Definition has_votes (votes : number) : bool := if less_than 0 votes then true else false.
Definition apportionable (γ : nat -> number) n (Q : nat -> number) (h : nat) : Prop :=
  (some i below n, 0 < Q i) /\ (γ 1%nat == 0 -> (total n (fun i => one_if (has_votes (Q i))) <= h)%nat).

(** Q has more votes than Q' for party p, and the same for the others. *)
Definition more_for_one n p (Q Q' : nat -> number) : Prop :=
  (p < n)%nat /\ Q' p < Q p /\ (each i below n, 0 <= Q' i) /\ each i below n, i <> p -> Q i == Q' i.

(** Votes that are a whole vector times a divisor have that vector as their only apportionment. *)
Definition Lemma_1_a := forall γ n Q (J : nat -> nat) λ,
  signposts γ -> 0 < λ -> (each i below n, Q i == J i * λ) ->
  apportionment γ n Q (total n J) J /\
  forall K, apportionment γ n Q (total n J) K -> each i below n, K i = J i.

(** Scaling the votes changes nothing. *)
Definition Lemma_1_b := forall γ n Q h J α,
  0 < α -> (apportionment γ n Q h J <-> apportionment γ n (fun i => α * Q i) h J).

(** With more votes a party has no fewer seats, however ties are settled. *)
Definition Lemma_1_c := forall γ n p Q Q' h J J',
  signposts γ -> more_for_one n p Q Q' ->
  apportionment γ n Q h J -> apportionment γ n Q' h J' -> (J' p <= J p)%nat.

(** With fewer votes for it, the others need lose nothing. Errata: some vote is still cast. *)
Definition Lemma_1_d := forall γ n p Q Q' h J,
  signposts γ -> more_for_one n p Q Q' -> (some i below n, 0 < Q' i) -> apportionment γ n Q h J ->
  exists J', apportionment γ n Q' h J' /\ (J' p <= J p)%nat /\ each i below n, i <> p -> (J i <= J' i)%nat.

(** * 2.2 Type parity *)

(** So many parties and candidates, numbered from 0. A smaller rank is better. *)
Record instance := {
  parties : nat; candidates : nat; house : nat;
  party : nat -> nat; type_of : nat -> type; votes : nat -> number; rank : nat -> nat
}.

(** The house has a seat, each candidate has a party, and the ranks are a total order that respects the votes. *)
Definition well_formed (I : instance) : Prop :=
  (0 < house I)%nat /\
  (each c below candidates I, (party I c < parties I)%nat /\ 0 <= votes I c) /\
  (each c below candidates I, each d below candidates I, rank I c = rank I d -> c = d) /\
  (each c below candidates I, each d below candidates I, votes I d < votes I c -> (rank I c < rank I d)%nat).

(** A set of candidates, such as the elected ones; C_i, C^t and C_i^t; an intersection; and equality. *)
Notation set := (nat -> bool) (only parsing).
Definition in_party I i : set := fun c => party I c =? i.
Definition of_type I t : set := fun c => eqb (type_of I c) t.
Definition both (A B : set) : set := fun c => A c && B c.
Infix "∩" := both (at level 40, left associativity).
Definition cell I i t : set := in_party I i ∩ of_type I t.
Definition same I (A B : set) : Prop := each c below candidates I, A c = B c.

(** A set's size, and its votes. *)
Definition size I (A : set) : nat := total (candidates I) (fun c => one_if (A c)).
Definition votes_of I (A : set) : number := sum (candidates I) (fun c => if A c then votes I c else 0).

(** The top k of D: those whom fewer than k of D outrank. *)
Definition top I (D : set) (k : nat) : set :=
  fun c => D c && (size I (D ∩ fun d => rank I d <? rank I c) <? k).

(** Q(I), and J in A_γ(Q(I), h). *)
Definition party_votes I i : number := votes_of I (in_party I i).
Definition lawful_seats γ I J : Prop := apportionment γ (parties I) (party_votes I) (house I) J.
Definition can_apportion γ I : Prop := apportionable γ (parties I) (party_votes I) (house I).

(** Condition (A): the types differ by h mod 2. *)
Definition parity I (E : set) : Prop :=
  let f := size I (of_type I F ∩ E) in let m := size I (of_type I M ∩ E) in
  (f = m + house I mod 2 \/ m = f + house I mod 2)%nat.

(** Condition (B), for a given J. *)
Definition has_seats I (J : nat -> nat) (E : set) : Prop :=
  each i below parties I, size I (in_party I i ∩ E) = J i.

(** E is in X(I, γ); and I is feasible for γ. *)
Definition feasible_solution γ I E : Prop := parity I E /\ exists J, lawful_seats γ I J /\ has_seats I J E.
Definition feasible γ I : Prop := exists E, feasible_solution γ I E.

(** y is in the polytope Z(I, J, γ). *)
Definition in_polytope I (J : nat -> nat) (y : nat -> type -> number) : Prop :=
  (forall t, (house I / 2)%nat <= sum (parties I) (fun i => y i t)) /\
  each i below parties I, y i F + y i M == J i /\ forall t, 0 <= y i t <= size I (cell I i t).

(** There is a solution with these party seats exactly when the polytope has a point. *)
Definition Proposition_1 := forall γ I J,
  well_formed I -> lawful_seats γ I J ->
  ((exists E, parity I E /\ has_seats I J E) <-> exists y, in_polytope I J y).

(** Every party has ⌈h/2⌉ candidates of each type. *)
Definition supply_condition I : Prop :=
  each i below parties I, forall t, ((house I + 1) / 2 <= size I (cell I i t))%nat.

(** Then every polytope has a point, and the instance is feasible. Errata: if it can be apportioned. *)
Definition Lemma_2 := forall γ I,
  signposts γ -> well_formed I -> supply_condition I ->
  (forall J, lawful_seats γ I J -> exists y, in_polytope I J y) /\ (can_apportion γ I -> feasible γ I).

(** The same candidates with other votes and ranks; and αI. *)
Definition revoted I votes' rank' : instance :=
  {| parties := parties I; candidates := candidates I; house := house I;
     party := party I; type_of := type_of I; votes := votes'; rank := rank' |}.
Definition scaled α I : instance := revoted I (fun c => α * votes I c) (rank I).

(** A voting increment in c. Errata: the other candidates keep their order. *)
Definition increment I c votes' rank' : Prop :=
  well_formed (revoted I votes' rank') /\ (c < candidates I)%nat /\ votes I c < votes' c /\
  (each d below candidates I, d <> c -> votes' d == votes I d) /\
  (each d below candidates I, each e below candidates I,
     d <> c -> e <> c -> (rank I d < rank I e -> rank' d < rank' e)%nat).

(** A mechanism, for a fixed γ: [mechanism I E] says that E is one of its outputs on I. *)
Notation mechanism := (instance -> set -> Prop) (only parsing).

(** Definition 1, on one instance. *)
Definition valid_on γ (Mech : mechanism) I : Prop :=
  (forall E, Mech I E -> feasible_solution γ I E) /\ (feasible γ I -> exists E, Mech I E).

(** Definition 2 (I): votes that are themselves a feasible solution are the only output. *)
Definition exact_on γ (Mech : mechanism) I : Prop :=
  forall V, (each c below candidates I, votes I c == one_if (V c)) -> feasible_solution γ I V ->
  (exists E, Mech I E) /\ forall E, Mech I E -> same I E V.

(** (II): scaling changes no output. *)
Definition scale_free_on (Mech : mechanism) I : Prop :=
  forall α E, 0 < α -> (Mech I E <-> Mech (scaled α I) E).

(** (III): more votes need not cost a seat. Errata: if the parties can still be apportioned. *)
Definition monotone_on γ (Mech : mechanism) I : Prop :=
  forall c votes' rank' E, let G := revoted I votes' rank' in
  increment I c votes' rank' -> can_apportion γ G -> Mech I E ->
  exists E', Mech G E' /\ (E c = true -> E' c = true).

(** Feasibility survives scaling and, under the supply condition, an increment. Errata: as for Lemma 2. *)
Definition Proposition_2 := forall γ I,
  signposts γ -> well_formed I ->
  (forall α, 0 < α -> feasible γ I -> feasible γ (scaled α I)) /\
  (forall c votes' rank', supply_condition I -> increment I c votes' rank' ->
     can_apportion γ (revoted I votes' rank') -> feasible γ (revoted I votes' rank')).
