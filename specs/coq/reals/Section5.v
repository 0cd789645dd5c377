(** Section 5: the fair share. It is irrational in general, so these statements are over the reals alone. *)

From Seatproof Require Export Section4.

Notation shares := (nat -> type -> number) (only parsing).

(** A two-dimensional instance (P, J, φ): the marginals agree, and the supply is the whole house. *)
Definition without_supply D : Prop :=
  total (rows D) (row_seats D) = (φ D F + φ D M)%nat /\ forall i t, supply D i t = (φ D F + φ D M)%nat.

Definition has_marginals D (y : shares) : Prop :=
  (each i below rows D, y i F + y i M = row_seats D i) /\ forall t, sum (rows D) (fun i => y i t) = φ D t.

(** Definition 6. *)
Definition fair_tuple D (share : shares) λ μ : Prop :=
  has_marginals D share /\ positive_multipliers D λ μ /\
  each i below rows D, forall t, 0 < share i t /\ share i t = P D i t * (λ i * μ t).
Definition fair_share D share : Prop := exists λ μ, fair_tuple D share λ μ.

(** The convex program: its objective, its optimum, and its Lagrangian. *)
Definition not_negative D (y : shares) : Prop := each i below rows D, forall t, 0 <= y i t.
Definition objective D (y : shares) : number :=
  sum (rows D) (fun i => y i F * (ln (y i F / P D i F) - 1) + y i M * (ln (y i M / P D i M) - 1)).
Definition optimal D (y : shares) : Prop :=
  has_marginals D y /\ not_negative D y /\
  forall z, has_marginals D z -> not_negative D z -> objective D y <= objective D z.
Definition lagrangian D (Λ : nat -> number) (U : type -> number) (y : shares) : number :=
  objective D y - sum (rows D) (fun i => Λ i * (y i F + y i M - row_seats D i))
  - U F * (sum (rows D) (fun i => y i F) - φ D F) - U M * (sum (rows D) (fun i => y i M) - φ D M).

(** y is feasible, and minimises the Lagrangian of (Λ, U). *)
Definition optimal_primal_dual D y Λ U : Prop :=
  has_marginals D y /\ not_negative D y /\
  forall z, not_negative D z -> lagrangian D Λ U y <= lagrangian D Λ U z.

(** The fair share exists, and is the program's one optimum. Its multipliers are the optimal duals.
    Errata: the marginals are positive; and the duals are unique only up to a shift, which keeps each Λ + U. *)
Definition Proposition_4 := forall D,
  without_supply D -> positive_votes D ->
  (each i below rows D, (0 < row_seats D i)%nat) -> (forall t, (0 < φ D t)%nat) ->
  (exists share, fair_share D share /\ optimal D share /\
     forall y, optimal D y \/ fair_share D y -> each i below rows D, forall t, y i t = share i t) /\
  (forall y Λ U, fair_tuple D y (fun i => exp (Λ i)) (fun t => exp (U t)) <-> optimal_primal_dual D y Λ U) /\
  (forall y Λ U y' Λ' U', optimal_primal_dual D y Λ U -> optimal_primal_dual D y' Λ' U' ->
     each i below rows D, forall t, Λ i + U t = Λ' i + U' t).

(** A positive matrix that has the marginals is the one fair share of each of its multiples. *)
Definition Proposition_5 := forall D α,
  positive_votes D -> has_marginals D (P D) -> 0 < α ->
  fair_share (scaled_problem α D) (P D) /\
  forall y, fair_share (scaled_problem α D) y -> each i below rows D, forall t, y i t = P D i t.

(** For whole seats, these say seats < ⌊share⌋ and seats > ⌈share⌉. *)
Definition below_quota (seats : nat) (share : number) : Prop := seats + 1 <= share.
Definition above_quota (seats : nat) (share : number) : Prop := share + 1 <= seats.
Definition within_quota D (x : matrix) (share : shares) : Prop :=
  each i below rows D, forall t, ~ below_quota (x i t) (share i t) /\ ~ above_quota (x i t) (share i t).

(** With two rows, every solution is the fair share rounded down or up. *)
Definition Theorem_5 := forall δ D x share,
  signposts δ -> without_supply D -> rows D = 2%nat -> positive_votes D ->
  biproportional δ D x -> fair_share D share -> within_quota D x share.

(** An instance with whole, positive votes, its only solution, and its fair share. *)
Definition example δ D x share : Prop :=
  without_supply D /\ positive_votes D /\ (each i below rows D, forall t, exists k : nat, P D i t = k) /\
  only_solution δ D x /\ fair_share D share.

(** The first row can be any distance ℓ from its fair share. *)
Definition Theorem_6 := forall δ (ℓ : nat),
  signposts δ -> (1 <= ℓ)%nat ->
  exists D x share, example δ D x share /\ (0 < rows D)%nat /\
    share 0%nat F + ℓ <= x 0%nat F /\ x 0%nat M <= share 0%nat M - ℓ.

Definition Γ (δ : nat -> number) (ℓ : nat) (y : number) : number :=
  δ (7 + ℓ)%nat * δ 3%nat / (21 - 7 * y) - δ 1%nat * δ 1%nat / (ℓ * y).

(** Γ(ℓ/n) is negative for some n. Errata: with ℓ/n < 3. *)
Definition Proposition_6 := forall δ (ℓ : nat),
  signposts δ -> 0 < δ 1%nat -> (1 <= ℓ)%nat ->
  exists n : nat, (1 <= n)%nat /\ ℓ / n < 3 /\ Γ δ ℓ (ℓ / n) < 0.

(** With equal type marginals, one row of n breaks quota. So Λ, the fraction of such rows, is at least 1/n. *)
Definition breach_in_rows δ (n : nat) : Prop :=
  exists D x share, example δ D x share /\ rows D = n /\ φ D F = φ D M /\
    exists t, above_quota (x 0%nat t) (share 0%nat t) /\ below_quota (x 0%nat (other t)) (share 0%nat (other t)).

(** That happens with 1 + k rows for every whole k ≥ δ(1)^-2 + 1, and so for its ceiling; *)
Definition Theorem_7_a := forall δ (k : nat),
  signposts δ -> 0 < δ 1%nat -> 1 / (δ 1%nat * δ 1%nat) + 1 <= k -> breach_in_rows δ (1 + k).

(** and with three rows, if δ(1) = 0. *)
Definition Theorem_7_b := forall δ, signposts δ -> δ 1%nat = 0 -> breach_in_rows δ 3.
