(** What is proved of reference/seatproof/kernel/. The module [Kernel] is translated from that Python on every run.
    A problem is given as in the paper, and turned into the kernel's lists. A witness is any list at all. *)

From Seatproof Require Export Kernel Section3 Section4.

(** The list f(0), ..., f(n - 1); and a list's entry as seats. *)
Definition list_of {A} n (f : nat -> A) : list A := map f (seq 0 n).
Definition integers n (f : nat -> nat) : list Z := list_of n (fun i => Z.of_nat (f i)).
Definition seats_at (l : list Z) i : nat := Z.to_nat (nth i l 0%Z).

(** y lies between two lists. *)
Definition between n (ends : list Z * list Z) (y : nat -> nat) : Prop :=
  each i below n, (nth i (fst ends) 0 <= Z.of_nat (y i) <= nth i (snd ends) 0)%Z.

(** The set that the product works with: the ends, tightened, are at most one apart, and y between them has
    the total. So equal ends mean one outcome, and otherwise a lot chooses among the places where they differ. *)
Definition describes n (ends : list Z * list Z) (h : nat) (is_outcome : (nat -> nat) -> Prop) : Prop :=
  let tight := tightened (fst ends) (snd ends) (Z.of_nat h) in
  (each i below n, (0 <= nth i (snd tight) 0 - nth i (fst tight) 0 <= 1)%Z) /\
  forall y, is_outcome y <-> between n tight y /\ total n y = h.

(** * Selection *)

(** y marks so many of the scores, and no unmarked score is above a marked one. *)
Definition selection n (score : nat -> Z) (places : nat) (y : nat -> nat) : Prop :=
  total n y = places /\ (each i below n, (y i <= 1)%nat) /\
  each i below n, each j below n, y i = 1%nat -> y j = 0%nat -> (score j <= score i)%Z.

(** A cut that can fill the places gives exactly the selections. *)
Definition Kernel_selection := forall n score places cut,
  let ends := cut_ranges (list_of n score) cut in
  can_fill (fst ends) (snd ends) (Z.of_nat places) = true -> describes n ends places (selection n score places).

(** * Divisor methods with bounds *)

(** The kernel asks less of signposts than the paper does, so their squares qualify. *)
Definition growing (δ : nat -> number) : Prop :=
  δ 0%nat == 0 /\ 0 <= δ 1%nat /\ forall k, δ (S k) < δ (S (S k)).

(** The kernel is given δ(k) as a numerator and a positive denominator. *)
Definition stands_for (posts : Z -> Z * Z) (δ : nat -> number) : Prop :=
  growing δ /\ forall k, let post := posts (Z.of_nat (S k)) in
    (0 < snd post)%Z /\ δ (S k) * of_integer (snd post) == of_integer (fst post).

Definition bounded_apportionment δ n (Q : nat -> number) (least most : nat -> nat) h (J : nat -> nat) : Prop :=
  total n J = h /\ exists multiplier, 0 < multiplier /\
    each i below n, rounds_within δ (least i) (most i) (Q i * multiplier) (J i).

(** With no minimum, and a maximum above the house, a bounded apportionment is the paper's A_γ(Q, h). *)
Definition Kernel_without_bounds := forall γ n Q h J,
  signposts γ -> (each i below n, 0 <= Q i) ->
  growing γ /\ (apportionment γ n Q h J <-> bounded_apportionment γ n Q (fun _ => O) (fun _ => S h) h J).

Definition claim (votes least most : nat) : Claim := make_Claim (Z.of_nat votes) (Z.of_nat least) (Z.of_nat most).

(** Seats accepted for a divisor method are an outcome, and the ranges give exactly the outcomes. *)
Definition Kernel_divisor := forall posts δ n (Q least most : nat -> nat) h seats divisor,
  let claims := list_of n (fun i => claim (Q i) (least i) (most i)) in
  let is_outcome := bounded_apportionment δ n Q least most h in
  stands_for posts δ -> (each i below n, (least i <= most i)%nat) ->
  is_apportionment claims (Z.of_nat h) posts seats divisor = true ->
  is_outcome (seats_at seats) /\ describes n (seat_ranges claims posts seats divisor) h is_outcome.

(** "No solution" is said of a divisor method exactly when it is true. *)
Definition Kernel_unfillable := forall posts δ n (Q least most : nat -> nat) h,
  stands_for posts δ -> (each i below n, (least i <= most i)%nat) ->
  (is_unfillable (list_of n (fun i => claim (Q i) (least i) (most i))) (Z.of_nat h) posts = false <->
   exists J, bounded_apportionment δ n Q least most h J).

(** * Biproportional rounding with bounds, with any number of columns *)

Record table := {
  height : nat; width : nat; least_in : nat -> nat -> nat; most_in : nat -> nat -> nat;
  in_row : nat -> nat; in_column : nat -> nat
}.

Definition meets_sums T (x : nat -> nat -> nat) : Prop :=
  (each i below height T, total (width T) (x i) = in_row T i) /\
  each j below width T, total (height T) (fun i => x i j) = in_column T j.

Definition bounded_matrix δ T (V : nat -> nat -> number) (x : nat -> nat -> nat) : Prop :=
  meets_sums T x /\ exists λ μ, (each i below height T, 0 < λ i) /\ (each j below width T, 0 < μ j) /\
    each i below height T, each j below width T,
      rounds_within δ (least_in T i j) (most_in T i j) (V i j * (λ i * μ j)) (x i j).

(** With two columns and no minima, a bounded matrix is a solution by Definition 4. Column 0 is f. *)
Definition Kernel_two_columns := forall δ D (x : matrix),
  let T := {| height := rows D; width := 2; least_in := fun _ _ => O; most_in := fun i j => supply D i (j =? 0);
              in_row := row_seats D; in_column := fun j => φ D (j =? 0) |} in
  biproportional δ D x <-> bounded_matrix δ T (fun i j => P D i (j =? 0)) (fun i j => x i (j =? 0)).

Definition grid T (V : nat -> nat -> nat) : Grid :=
  make_Grid (list_of (height T) (fun i => list_of (width T) (fun j => claim (V i j) (least_in T i j) (most_in T i j))))
            (integers (height T) (in_row T)) (integers (width T) (in_column T)).
Definition sound_bounds T : Prop := each i below height T, each j below width T, (least_in T i j <= most_in T i j)%nat.

(** An accepted matrix is a solution. The solutions are the matrices between the two ends that have the sums,
    and in each cell the ends are at most one apart. *)
Definition Kernel_matrix := forall posts δ T (V : nat -> nat -> nat) seats row_divisors column_divisors,
  let fewest := fewest_in_cells (grid T V) posts seats row_divisors column_divisors in
  let most := most_in_cells (grid T V) posts seats row_divisors column_divisors in
  let is_solution := bounded_matrix δ T (fun i j => V i j) in
  stands_for posts δ -> sound_bounds T ->
  is_biproportional (grid T V) posts seats row_divisors column_divisors = true ->
  is_solution (fun i => seats_at (nth i seats nil)) /\
  (each i below height T, each j below width T,
    (0 <= nth j (nth i most nil) 0 - nth j (nth i fewest nil) 0 <= 1)%Z) /\
  forall y, is_solution y <->
    meets_sums T y /\ each i below height T, between (width T) (nth i fewest nil, nth i most nil) (y i).

(** An accepted obstacle means that there is no solution. *)
Definition Kernel_obstacle := forall posts δ T (V : nat -> nat -> nat) marked_rows marked_columns,
  stands_for posts δ -> is_obstacle (grid T V) posts marked_rows marked_columns = true ->
  forall x, ~ bounded_matrix δ T (fun i j => V i j) x.

(** * A run of Algorithm 1 *)

Definition runners I (whole_votes : nat -> Z) over (first last : set) : list (list Runner) :=
  list_of (parties I) (fun i =>
    map (fun c => make_Runner (whole_votes c) (of_type I over c) (first c) (last c))
        (filter (in_party I i) (seq 0 (candidates I)))).

(** An accepted run is what Algorithm 1 does, under some ranking of the candidates with equal votes. *)
Definition Kernel_greedy := forall I whole_votes over first last J,
  well_formed I -> (each c below candidates I, votes I c == of_integer (whole_votes c)) ->
  total (parties I) J = house I ->
  is_greedy_run (runners I whole_votes over first last) (integers (parties I) J) = true ->
  exists ranks E, let G := revoted I (votes I) ranks in
    well_formed G /\ same G (oblivious G J) first /\ algorithm_1 G J E /\ same G E last.

(** * Shares, ratios and quotas *)

(** The kernel is given the number x as a numerator and a positive denominator. *)
Definition is_ratio (r : Z * Z) (x : number) : Prop := (0 < snd r)%Z /\ x * of_integer (snd r) == of_integer (fst r).

(** The excess has the sign of the votes less that share of the base. *)
Definition Kernel_share := forall votes share base v s b,
  is_ratio votes v -> is_ratio share s -> is_ratio base b ->
  ((0 <= excess votes share base)%Z <-> s * b <= v) /\ ((0 < excess votes share base)%Z <-> s * b < v).

(** A ratio is the part over the base. *)
Definition Kernel_ratio := forall part base p b,
  is_ratio part p -> is_ratio base b -> 0 < b -> is_ratio (ratio_of part base) (p / b).

(** The three roundings give the whole number below, the one above, and the nearest, with a half going up. *)
Definition Kernel_rounding := forall value x, is_ratio value x ->
  let down := of_integer (round_down value) in
  let up := of_integer (round_up value) in
  let nearest := of_integer (round_half_up value) in
  (down <= x /\ x < down + 1) /\ (up - 1 < x /\ x <= up) /\ (2 * nearest - 1 <= 2 * x /\ 2 * x < 2 * nearest + 1).

(** So many whole quotas fit into the votes, and one more does not. *)
Definition Kernel_whole_quotas := forall votes quota v q,
  is_ratio votes v -> is_ratio quota q -> 0 < q ->
  let n := of_integer (times_contained votes quota) in n * q <= v /\ v < (n + 1) * q.

(** * That no other outcome exists *)

(** A law that does the same whenever its draws are the same: it has finished, or it draws one of some options. *)
Inductive drawing := Finished | Lot (options : list Z) (after : Z -> drawing).

(** A run takes these draws, from lots with so many options each. *)
Inductive is_run : drawing -> list Z -> list Z -> Prop :=
  | run_ends : is_run Finished nil nil
  | run_draws options after draw draws ways : In draw options -> is_run (after draw) draws ways ->
      is_run (Lot options after) (draw :: draws) (len_of options :: ways).

(** Different runs whose chances add up to one are all the runs. *)
Definition Kernel_covers := forall law runs certainty,
  (forall run, In run runs -> is_run law (Lots_draws run) (Lots_ways run)) ->
  covers runs certainty = true ->
  forall draws ways, is_run law draws ways -> In draws (map Lots_draws runs).
