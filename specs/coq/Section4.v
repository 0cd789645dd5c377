(** Section 4: the biproportional parity mechanism. *)

From Seatproof Require Export Section2.

(** A two-dimensional instance with supply: (P, S, J, φ), with so many rows. *)
Record problem := {
  rows : nat; P : nat -> type -> number; supply : nat -> type -> nat; row_seats : nat -> nat; φ : type -> nat
}.
Notation matrix := (nat -> type -> nat) (only parsing).

Definition positive_votes D : Prop := each i below rows D, forall t, 0 < P D i t.
Definition same_matrix D (x y : matrix) : Prop := each i below rows D, forall t, x i t = y i t.

(** x has the marginals, and is within the supply. *)
Definition fits D (x : matrix) : Prop :=
  (each i below rows D, (x i F + x i M = row_seats D i)%nat) /\
  (forall t, total (rows D) (fun i => x i t) = φ D t) /\
  each i below rows D, forall t, (x i t <= supply D i t)%nat.

(** s is a rounding of t, held between two bounds. Errata: a full cell must still have earned its last seat. *)
Definition rounds_within (δ : nat -> number) (least most : nat) (t : number) (s : nat) : Prop :=
  (least <= s <= most)%nat /\ ((least < s)%nat -> 0 < t /\ δ s <= t) /\ ((s < most)%nat -> t <= δ (S s)).

Definition positive_multipliers D (λ : nat -> number) (μ : type -> number) : Prop :=
  (each i below rows D, 0 < λ i) /\ forall t, 0 < μ t.

(** Definition 4: (x, λ, μ) is a biproportional solution; and x is in B_δ. *)
Definition solves δ D (x : matrix) λ μ : Prop :=
  fits D x /\ positive_multipliers D λ μ /\
  each i below rows D, forall t, rounds_within δ 0 (supply D i t) (P D i t * (λ i * μ t)) (x i t).
Definition biproportional δ D x : Prop := exists λ μ, solves δ D x λ μ.
Definition only_solution δ D x : Prop :=
  biproportional δ D x /\ forall y, biproportional δ D y -> same_matrix D y x.

(** * 4.1 The flow. Logarithms are undone: sums become products, and b stands for exp(β). *)

(** A cell's k-th seat costs the logarithm of this. *)
Definition price (δ : nat -> number) D i t (k : nat) : number := δ k / P D i t.
Definition cost δ D (x : matrix) : number :=
  product (rows D) (fun i => product (x i F) (fun k => price δ D i F (S k)) *
                             product (x i M) (fun k => price δ D i M (S k))).

(** The conditions of an optimal primal dual pair. [w i t k] is the flow on a cell's edge number k + 1. *)
Definition primal_dual δ D (x : matrix) (w : nat -> type -> nat -> nat) λ μ (b : nat -> type -> nat -> number) :=
  fits D x /\
  each i below rows D, forall t,
    total (supply D i t) (w i t) = x i t /\
    each k below supply D i t,
      (w i t k <= 1)%nat /\ 0 < b i t k <= 1 /\
      λ i * μ t * b i t k <= price δ D i t (S k) /\
      (w i t k = 1%nat -> λ i * μ t * b i t k == price δ D i t (S k)) /\
      (w i t k = 0%nat -> b i t k == 1).

(** Biproportional solutions are the optimal primal dual pairs; and no matrix costs less than one does. *)
Definition Lemma_6 := forall δ D x λ μ,
  signposts δ -> 0 < δ 1%nat -> positive_votes D -> positive_multipliers D λ μ ->
  (solves δ D x λ μ <-> exists w b, primal_dual δ D x w λ μ b) /\
  (solves δ D x λ μ -> forall y, fits D y -> cost δ D x <= cost δ D y).

(** * 4.2 The mechanism *)

(** Any rule for equal votes will do, if scaling does not change it. *)
Definition tie_rule (on_a_tie : instance -> type) : Prop :=
  forall I α, 0 < α -> on_a_tie (scaled α I) = on_a_tie I.

Definition vote_leading (on_a_tie : instance -> type) I : type :=
  let f := votes_of I (of_type I F) in let m := votes_of I (of_type I M) in
  if less_than m f then F else if less_than f m then M else on_a_tie I.

(** φ(I): half the house for each type, and an odd seat for the leading one. *)
Definition parity_marginal on_a_tie I (t : type) : nat :=
  if eqb t (vote_leading on_a_tie I) then (house I + 1) / 2 else house I / 2.

(** Algorithm 2, line 1: (P(I), S(I), J, φ(I)). *)
Definition problem_of on_a_tie I J : problem :=
  {| rows := parties I; P := fun i t => votes_of I (cell I i t); supply := fun i t => size I (cell I i t);
     row_seats := J; φ := parity_marginal on_a_tie I |}.

(** Line 2: E_x elects the top x of each cell. *)
Definition elected I (x : matrix) : set :=
  fun c => top I (cell I (party I c) (type_of I c)) (x (party I c) (type_of I c)) c.

(** M^B_δ. *)
Definition biproportional_parity on_a_tie δ γ : mechanism := fun I E =>
  exists J x, lawful_seats γ I J /\ biproportional δ (problem_of on_a_tie I J) x /\ E = elected I x.

(** Errata: Theorem 3 and Proposition 3 need this, except for exactness. *)
Definition votes_in_every_cell I : Prop := each i below parties I, forall t, 0 < votes_of I (cell I i t).

(** The mechanism is γ-satisfactory. *)
Definition Theorem_3 := forall on_a_tie δ γ I,
  tie_rule on_a_tie -> signposts δ -> 0 < δ 1%nat -> signposts γ -> well_formed I -> supply_condition I ->
  let Mech := biproportional_parity on_a_tie δ γ in
  exact_on γ Mech I /\ scale_free_on Mech I /\
  (votes_in_every_cell I -> valid_on γ Mech I /\ monotone_on γ Mech I).

(** Every lawful J has a biproportional solution. *)
Definition Proposition_3 := forall on_a_tie δ γ I J,
  signposts δ -> 0 < δ 1%nat -> supply_condition I -> votes_in_every_cell I -> lawful_seats γ I J ->
  exists x, biproportional δ (problem_of on_a_tie I J) x.

(** For every δ, each output meets (A) and (B). Errata: validity needs δ(1) > 0, and is in Theorem 3. *)
Definition Lemma_7 := forall on_a_tie δ γ I E,
  well_formed I -> biproportional_parity on_a_tie δ γ I E -> feasible_solution γ I E.

(** Definition 5: from x to y, party p gains a seat of type t from its other type, and party q the reverse. *)
Definition cycle (x y : matrix) (t : type) p q : Prop :=
  (x p t < y p t /\ y p (other t) < x p (other t) /\ x q (other t) < y q (other t) /\ y q t < x q t)%nat.

(** Two solutions differ on a cycle whose four cells sit on signposts. *)
Definition Lemma_8_a := forall δ D x y λ μ,
  signposts δ -> solves δ D x λ μ -> biproportional δ D y -> ~ same_matrix D x y ->
  let quotient i t := P D i t * (λ i * μ t) in
  some p below rows D, some q below rows D,
    cycle x y F p q /\
    δ (S (x p F)) == quotient p F /\ δ (x p M) == quotient p M /\
    δ (S (x q M)) == quotient q M /\ δ (x q F) == quotient q F.

Definition scaled_problem α D : problem :=
  {| rows := rows D; P := fun i t => α * P D i t; supply := supply D; row_seats := row_seats D; φ := φ D |}.

(** Scaling the votes scales the multipliers. The paper takes a = b = 1/√α. *)
Definition Lemma_8_b := forall δ D x λ μ α a b,
  0 < a -> 0 < b -> α * a * b == 1 ->
  (solves δ D x λ μ <-> solves δ (scaled_problem α D) x (fun i => a * λ i) (fun t => b * μ t)).

(** Theorem 4's first inequality, with ≤ or <; its second is the first with i and j exchanged.
    Errata: one whose cell can't grow is dropped. *)
Definition cycle_inequalities (compare : number -> number -> Prop) δ D (x : matrix) : Prop :=
  each i below rows D, each j below rows D,
    i <> j -> (x i M < supply D i M)%nat -> (x j F < supply D j F)%nat ->
    compare (price δ D i F (x i F) * price δ D j M (x j M)) (price δ D i M (S (x i M)) * price δ D j F (S (x j F))).

(** Errata: if δ(1) = 0, every cell with room holds a seat. *)
Definition seats_everyone (δ : nat -> number) D (x : matrix) : Prop :=
  δ 1%nat == 0 -> each i below rows D, forall t, (0 < supply D i t -> 0 < x i t)%nat.

(** The inequalities characterise the solutions, and strict ones make a solution the only one. *)
Definition Theorem_4 := forall δ D x,
  signposts δ -> positive_votes D -> fits D x ->
  (biproportional δ D x <-> seats_everyone δ D x /\ cycle_inequalities (fun a b => a <= b) δ D x) /\
  (seats_everyone δ D x -> cycle_inequalities (fun a b => a < b) δ D x -> only_solution δ D x).

(** If p loses a seat of type t, while neither p nor t loses in all and no other party gains, there is a cycle. *)
Definition Claim_1 := forall n (before after : matrix) t p,
  (p < n -> after p t < before p t ->
   before p F + before p M <= after p F + after p M ->
   (each i below n, i <> p -> after i F + after i M <= before i F + before i M) ->
   total n (fun i => before i t) <= total n (fun i => after i t) ->
   some q below n, q <> p /\ cycle after before t p q)%nat.
