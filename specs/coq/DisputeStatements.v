(** What is proved of the part of reference/seatproof/kernel/ that checks a dispute. Numbers are whole ones here. *)

From Seatproof Require Export KernelStatements.
Local Open Scope Z_scope.

(** * Forms and atoms *)

(** A change is a list of variables, each with an amount. The amounts of one variable add up. *)
Definition change := list (key * Z).
Definition effect (x : change) (f : Form) : Z := sum_of (map (fun '(v, amount) => amount * get (Form_terms f) v) x).
Definition value (x : change) (f : Form) : Z := Form_constant f + effect x f.
Definition amount_of (x : change) (v : key) : Z := value x (variable_form v).
Definition all_true (x : change) (atoms : list Form) : Prop := forall atom, In atom atoms -> 0 <= value x atom.

(** An atom in lowest terms makes the same claim, and its negation holds exactly where it does not. *)
Definition Kernel_atom := forall x f,
  (0 <= value x (in_lowest_terms f) <-> 0 <= value x f) /\ (0 <= value x (negation f) <-> value x f < 0).

(** * Ballots *)

Definition cast_times (n : Z) (vote : list key) : change := map (fun v => (v, n)) vote.
Definition taken_back (x : change) : change := map (fun '(v, amount) => (v, - amount)) x.

(** With so many votes to give, some are named within their limits, and those left go to one of the rest. *)
Inductive is_marking (rest : list (list key)) : list Named -> Z -> change -> Prop :=
  | marks_the_rest vote left : In vote rest -> 0 <= left -> is_marking rest nil left (cast_times left vote)
  | marks_a_name name later votes n x : 0 <= n <= Named_most name -> is_marking rest later (votes - n) x ->
      is_marking rest (name :: later) votes (cast_times n (Named_vote name) ++ x).

(** A ballot has a marking for each mark of one of the box's papers. *)
Definition is_ballot (box : list (list Mark)) (x : change) : Prop :=
  exists paper markings, In paper box /\ x = concat markings /\
    Forall2 (fun mark => is_marking (Mark_rest mark) (Mark_named mark) (Mark_votes mark)) paper markings.

(** No more ballots than allowed are swapped. One that is added or removed has an empty paper on one side. *)
Definition uses (allowed : Allowance) (x : change) : Prop :=
  exists swapped, len_of swapped <= Allowance_ballots allowed /\
    (forall old new, In (old, new) swapped ->
      exists swap, In swap (Allowance_swaps allowed) /\ is_ballot (Swap_old swap) old /\ is_ballot (Swap_new swap) new) /\
    x = concat (map (fun '(old, new) => new ++ taken_back old) swapped).

(** Each ticket is 0 or 1. *)
Definition is_draw (tickets : list key) (x : change) : Prop :=
  Forall2 (fun ticket '(v, amount) => v = ticket /\ 0 <= amount <= 1) tickets x.

(** Several budgets add up. *)
Definition is_within (allowances : list Allowance) (tickets : list key) (x : change) : Prop :=
  exists parts draw, Forall2 uses allowances parts /\ is_draw tickets draw /\ x = concat parts ++ draw.

Definition is_bound (x : change) (bound : Form -> Z) : Prop := forall f, bound f <= value x f.

(** Whatever ballots the budgets allow, with whatever marks, no form falls below the bound. *)
Definition Kernel_bound := forall allowances tickets x,
  is_within allowances tickets x -> is_bound x (least_value allowances tickets).

(** Nor does it fall below the rough bound, if no more than so many votes change. *)
Definition Kernel_rough_bound := forall votes tickets x draw,
  sum_of (map (fun '(_, amount) => Z.abs amount) x) <= votes -> is_draw tickets draw ->
  is_bound (x ++ draw) (roughly_least_value votes tickets).

(** * Trees and conditions *)

(** A valid tree covers every table within the budgets: the change meets all the atoms of one case that has a run. *)
Definition Kernel_tree := forall tree cast bound x,
  is_bound x bound -> (forall v, 0 <= get cast v + amount_of x v) ->
  is_valid_tree tree nil cast bound = true ->
  exists case, In case (cases_of tree nil) /\ all_true x (Case_path case).

Fixpoint is_met (x : change) (c : Condition) : bool :=
  match c with
  | make_Atom f => 0 <=? value x f
  | make_AtLeast needed parts => needed <=? sum_of (map (fun part => Z.b2z (is_met x part)) parts)
  end.

(** A condition that is shown holds on every table of the case. Its opposite holds exactly where it does not. *)
Definition Kernel_shown := forall x c path bound,
  is_met x (opposite c) = negb (is_met x c) /\
  (is_bound x bound -> all_true x path -> is_shown c path bound = true -> is_met x c = true).

(** * The operations

    A figure's true value, on the changed table, is given in units of 1 / d, so it may be any fraction. *)

Definition estimates (x : change) (d : Z) (figure : Estimate) (truth : Z) : Prop :=
  let middle := value x (Estimate_form figure) in
  0 < d /\ d * (middle - Estimate_spread figure) <= truth <= d * (middle + Estimate_spread figure).

(** The ticket is 1 if that is so, and 0 if it is not. *)
Definition says (x : change) (ticket : key) (fact : bool) : Prop := amount_of x ticket = Z.b2z fact.

(** A threshold's condition holds exactly for those who reach it, or who exceed it. *)
Definition Kernel_threshold := forall x d votes bar ticket v b,
  estimates x d votes v -> estimates x d bar b ->
  (says x ticket (b <=? v) -> is_met x (reaches votes bar ticket) = (b <=? v)) /\
  (says x ticket (b <? v) -> is_met x (exceeds votes bar ticket) = (b <? v)).

(** If the conditions for so many whole quotas hold, that is their number. *)
Definition Kernel_quotas_stand := forall x d votes quota ticket v q n,
  estimates x d votes v -> estimates x d quota q -> (forall k, says x (ticket k) (k * q <=? v)) ->
  is_met x (quotas_stand votes n quota ticket) = true -> n * q <= v < (n + 1) * q.

(** The condition holds only where the lead is positive, or where it is zero and the tie goes that way. *)
Definition follows_lead (x : change) (lead : Form) (wins_the_tie : Prop) (c : Condition) : Prop :=
  is_met x c = true -> 0 < value x lead \/ (value x lead = 0 /\ wins_the_tie).

(** A tie-break counts only between equals. A lot never puts a ticket that lost before one that won. *)
Definition Kernel_ties := forall x lead,
  (forall tie_break, follows_lead x lead (is_met x tie_break = true) (ahead_or_tie_broken lead tie_break)) /\
  forall ticket other has_won other_has_won is_first, says x ticket has_won -> says x other other_has_won ->
    follows_lead x lead (~ (has_won = false /\ other_has_won = true)) (ahead_or_lucky lead ticket other is_first).

(** The seats are really [won], and each seat's ticket says so. [before] goes by the quotients of the figures,
    and then by any tie-breaks and lots that agree with what really happened. *)
Definition orders_seats x (figures : nat -> Estimate) posts (won : nat -> nat) before : Prop :=
  forall i a j b, exists ticket other,
    let lead := quotient_lead (with_luck (figures i) ticket) (posts (Z.of_nat a))
                              (with_luck (figures j) other) (posts (Z.of_nat b)) in
    says x ticket (a <=? won i)%nat /\ says x other (b <=? won j)%nat /\
    follows_lead x lead (~ (won i < a /\ b <= won j)%nat) (before (Z.of_nat i, Z.of_nat a) (Z.of_nat j, Z.of_nat b)).

Definition entrants n (takes_part : nat -> Condition) (least most : nat -> nat) : list Entrant :=
  list_of n (fun i => make_Entrant (Z.of_nat i) (takes_part i) (Z.of_nat (least i)) (Z.of_nat (most i))).

(** Of those who take part, so many of the highest are marked, or all of them if they are too few. *)
Definition top_of n (takes_part : nat -> bool) (score : nat -> Z) (places : nat) (won : nat -> nat) : Prop :=
  (each i below n, won i <= one_if (takes_part i))%nat /\
  total n won = Nat.min places (total n (fun i => one_if (takes_part i))) /\
  each i below n, each j below n, won i = 1%nat -> won j = 0%nat -> takes_part j = true -> score j <= score i.

Definition top_stands n takes_part (y : nat -> nat) places before : Condition :=
  sharing_stands (entrants n takes_part (fun _ => 0%nat) (fun _ => 1%nat)) (integers n y) (Z.of_nat places) before.

(** If the conditions of [top] hold, its answer is who really has the highest scores, however a lot fell. *)
Definition Kernel_top_stands := forall x d n takes_part figures score places won before y,
  (each i below n, estimates x d (figures i) (score i)) ->
  top_of n (fun i => is_met x (takes_part i)) score places won ->
  orders_seats x figures (fun _ => (1, 1)) won before ->
  is_met x (top_stands n takes_part y places before) = true -> each i below n, y i = won i.

(** If the conditions of the whole quotas and of the order of what is left over hold, the seats are really those
    of the largest remainders. *)
Definition Kernel_remainders_stand := forall x d n takes_part votes quota ticket v q left won before whole y,
  (each i below n, estimates x d (votes i) (v i)) -> estimates x d quota q -> 0 < q ->
  (forall i k, says x (ticket i k) (k * q <=? v i)) ->
  top_of n (fun i => is_met x (takes_part i)) (fun i => v i mod q) left won ->
  orders_seats x (fun i => left_over (votes i) (whole i) quota) (fun _ => (1, 1)) won before ->
  (each i below n, is_met x (quotas_stand (votes i) (whole i) quota (ticket i)) = true) ->
  is_met x (top_stands n takes_part y left before) = true ->
  each i below n, whole i + Z.of_nat (y i) = v i / q + Z.of_nat (won i).

Local Close Scope Z_scope.

(** If the conditions of the highest averages hold, there is a solution exactly if their answer fills the house,
    and it is the real one, however a lot fell. Whoever takes no part has no votes here. Where any vote earns a
    seat, that seat is among the least. *)
Definition Kernel_averages_stand := forall x d posts δ n takes_part figures (Q least most : nat -> nat) h before y,
  let is_outcome := bounded_apportionment δ n Q least most h in
  stands_for posts δ ->
  (each i below n, is_met x (takes_part i) = (0 <? Q i)%nat) ->
  (each i below n, (0 < Q i)%nat -> estimates x d (figures i) (Z.of_nat (Q i))) ->
  (δ 1%nat == 0 -> each i below n, (0 < Q i -> Nat.min 1 (most i) <= least i)%nat) ->
  is_met x (sharing_stands (entrants n takes_part least most) (integers n y) (Z.of_nat h) before) = true ->
  ((exists won, is_outcome won) <-> total n y = h) /\
  forall won, is_outcome won -> orders_seats x figures posts won before -> each i below n, y i = won i.
