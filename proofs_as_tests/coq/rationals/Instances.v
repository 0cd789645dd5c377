(** Each theorem applied to an instance, so none has hypotheses that nothing meets. These are computed, over the
    rationals; ../reals/RealInstances.v has those of the theorems that need the reals. *)

From Seatproof Require Export Deciding Flows.

Lemma computed P {d : Decision P} : holds d = true -> P.
Proof. now destruct d. Qed.
Ltac computing := match goal with |- ?P => apply (@computed P _); vm_compute; reflexivity end.

Definition γ := stationary (1 / 2).
Lemma G : signposts γ. Proof. apply stationary_signposts. computing. Qed.
Lemma First : 0 < γ 1. Proof. computing. Qed.
Lemma Two : 0 < 2. Proof. computing. Qed.

(** Two seats. Each party has a candidate of each type, and both of type f lead, so one must give way. *)
Definition I := instance_from 2 2 (0 :: 0 :: 1 :: 1 :: nil)%nat (F :: M :: F :: M :: nil) (5 :: 1 :: 4 :: 2 :: nil)%nat (0 :: 3 :: 1 :: 2 :: nil)%nat.
Definition J (i : nat) := 1%nat.
Definition E := replaced (oblivious I J) 2 3.
Lemma Formed : well_formed I. Proof. computing. Qed.
Lemma Supply : supply_condition I. Proof. computing. Qed.
Lemma Votes : votes_in_every_cell I. Proof. unfold votes_in_every_cell. computing. Qed.
Lemma Lawful : lawful_seats γ I J.
Proof. split; [easy |]. exists (1 / 6). unfold rounds. computing. Qed.
Lemma Unequal : ~ parity I (oblivious I J). Proof. computing. Qed.
Lemma Over : over_represented I (oblivious I J) F. Proof. unfold over_represented. computing. Qed.
Lemma Run : algorithm_1 I J E.
Proof. exists F. split; [exact Over |]. apply (swap _ _ _ 2 3); [computing .. | apply stop; computing]. Qed.

Definition more (i : nat) : number := if i =? 0 then 7 else 6.
Lemma More : more_for_one 2 0 more (party_votes I). Proof. unfold more_for_one. computing. Qed.
Lemma Lawful_more : apportionment γ 2 more 2 J.
Proof. split; [easy |]. exists (1 / 6). unfold rounds. computing. Qed.

Example lemma_1_a_applies := lemma_1_a γ 2%nat (fun _ => 2) J 2 G Two ltac:(computing).
Example lemma_1_b_applies := lemma_1_b γ 2%nat more 2%nat J 2 Two.
Example lemma_1_c_applies := lemma_1_c γ _ _ _ _ _ J J G More Lawful_more Lawful.
Example lemma_1_d_applies := lemma_1_d γ _ _ _ _ _ J G More ltac:(computing) Lawful_more.
Example proposition_1_applies := proposition_1 γ I J Formed Lawful.
Example lemma_2_applies := lemma_2 γ I G Formed Supply.
Example proposition_2_applies := proposition_2 γ I G Formed.
Example theorem_1_applies := theorem_1 γ I G Formed Supply.
Example lemma_3_applies := lemma_3 γ I J Formed Supply Lawful.
Example theorem_2_applies := theorem_2 γ I J E E Formed Supply Lawful Run ltac:(computing) ltac:(computing).
Example lemma_4_applies := lemma_4 γ I J E Formed Supply Lawful Run Unequal.
Example lemma_5_applies := lemma_5 γ I J E F 2%nat Formed Supply Lawful Run Unequal Over ltac:(unfold first_difference; computing).

(** The hypotheses inside the axioms of Definition 2 can be met too. *)
Definition raised (c : nat) : number := if c =? 0 then 6 else votes I c.
Example an_increment : increment I 0 raised (rank I) /\ can_apportion γ (revoted I raised (rank I)).
Proof. unfold increment, can_apportion, apportionable. computing. Qed.
Definition marked := instance_from 2 2 (0 :: 0 :: 1 :: 1 :: nil)%nat (F :: M :: F :: M :: nil) (1 :: 0 :: 0 :: 1 :: nil)%nat (0 :: 2 :: 3 :: 1 :: nil)%nat.
Example exact_votes : well_formed marked /\ supply_condition marked /\
  (each c below 4, votes marked c == one_if (E c)) /\ feasible_solution γ marked E.
Proof.
  repeat (split; [computing |]). exists J. split; [| computing]. split; [easy |]. exists 1. unfold rounds. computing.
Qed.

(** Equal votes in four cells, with two solutions. *)
Definition tied : problem := {| rows := 2; P := fun _ _ => 1; supply := fun _ _ => 2%nat; row_seats := J; φ := fun _ => 1%nat |}.
Definition x := from_pairs ((1, 0) :: (0, 1) :: nil)%nat.
Definition y := from_pairs ((0, 1) :: (1, 0) :: nil)%nat.
Definition λ (i : nat) := 1 / 2.
Definition μ (t : type) := 1.
Lemma Solves : solves γ tied x λ μ /\ solves γ tied y λ μ.
Proof. unfold solves, positive_multipliers, rounds_within. computing. Qed.
Definition always_f (_ : instance) := F.
Lemma Rule : tie_rule always_f. Proof. easy. Qed.
Lemma Chosen : biproportional_parity always_f γ γ I (elected I x).
Proof.
  exists J, x. split; [exact Lawful | split; [| easy]].
  apply (@computed _ (biproportional_decision γ G (problem_of always_f I J) x Votes)). now vm_compute.
Qed.

Example lemma_6_applies := lemma_6 γ tied x λ μ G First ltac:(computing) (proj1 (proj2 (proj1 Solves))).
Example theorem_3_applies := theorem_3 always_f γ γ I Rule G First G Formed Supply.
Example proposition_3_applies := proposition_3 always_f γ γ I J G First Supply Votes Lawful.
Example lemma_7_applies := lemma_7 always_f γ γ I _ Formed Chosen.
Example lemma_8_a_applies :=
  lemma_8_a γ tied x y λ μ G (proj1 Solves) (ex_intro _ λ (ex_intro _ μ (proj2 Solves))) ltac:(unfold same_matrix; computing).
Example lemma_8_b_applies := lemma_8_b γ tied x λ μ (1 / 4) 2 2 Two Two ltac:(computing).
Example theorem_4_applies := theorem_4 γ tied x G ltac:(computing) ltac:(computing).
Example claim_1_applies :=
  claim_1 2%nat x y F 0%nat ltac:(computing) ltac:(computing) ltac:(computing) ltac:(computing) ltac:(computing).

(** The kernel. *)
Definition posts (k : Z) := (2 * k - 1, 2)%Z.
Lemma Posts : stands_for posts γ.
Proof.
  split; [auto using G |]. intros k. split; [easy |]. unfold posts. cbn [fst snd γ stationary].
  replace (2 * Z.of_nat (S k) - 1)%Z with (Z.of_nat (S (k + k))) by lia. fold (of_nat (S (k + k))). change (of_integer 2) with 2. assert (1 / 2 * 2 == 1) by easy. arith.
Qed.
Definition none (_ : nat) := O.
Definition T (columns : nat -> nat) : table :=
  {| height := 2; width := 2; least_in := fun _ => none; most_in := fun _ => J; in_row := J; in_column := columns |}.
Definition ones := ((1, 1) :: (1, 1) :: nil)%Z.

Example kernel_selection_applies := kernel_selection 2%nat (fun _ => 3%Z) 1%nat 3%Z eq_refl.
Example kernel_without_bounds_applies := kernel_without_bounds γ 2%nat more 2%nat J G ltac:(computing).
Example kernel_divisor_applies :=
  kernel_divisor posts γ 2%nat J none J 1%nat (1 :: 0 :: nil)%Z (2, 1)%Z Posts ltac:(computing) eq_refl.
Example kernel_unfillable_applies := kernel_unfillable posts γ 2%nat J none J 3%nat Posts ltac:(computing).
Example kernel_two_columns_applies := kernel_two_columns γ tied x.
Example kernel_matrix_applies :=
  kernel_matrix posts γ (T J) (fun _ => J) ((1 :: 0 :: nil) :: (0 :: 1 :: nil) :: nil)%Z ((2, 1) :: (2, 1) :: nil)%Z ones
    Posts ltac:(unfold sound_bounds; computing) eq_refl.
Example kernel_obstacle_applies :=
  kernel_obstacle posts γ (T J) (fun _ j => j) (true :: true :: nil) (false :: true :: nil) Posts eq_refl.
Example kernel_greedy_applies :=
  kernel_greedy I (fun c => nth c (5 :: 1 :: 4 :: 2 :: nil) 0)%Z F (oblivious I J) E J Formed ltac:(computing) eq_refl eq_refl.

Lemma Seven_halves : is_ratio (7, 2)%Z (7 / 2). Proof. split; [easy | computing]. Qed.
Lemma Whole_two : is_ratio (2, 1)%Z 2. Proof. split; [easy | computing]. Qed.
Example kernel_share_applies := kernel_share _ _ _ _ _ _ Seven_halves Whole_two Whole_two.
Example kernel_ratio_applies := kernel_ratio _ _ _ _ Seven_halves Whole_two Two.
Example kernel_rounding_applies := kernel_rounding _ _ Seven_halves.
Example kernel_whole_quotas_applies := kernel_whole_quotas _ _ _ _ Seven_halves Whole_two Two.

(** One lot with two draws, and both its runs. *)
Definition coin := Lot (0 :: 1 :: nil)%Z (fun _ => Finished).
Definition tosses := (make_Lots (0 :: nil) (2 :: nil) :: make_Lots (1 :: nil) (2 :: nil) :: nil)%Z.
Lemma Tosses run : In run tosses -> is_run coin (Lots_draws run) (Lots_ways run).
Proof. intros [<- | [<- | []]]; apply (run_draws (0 :: 1 :: nil)%Z); cbn; auto using run_ends. Qed.
Example kernel_covers_applies := kernel_covers coin tosses 2%Z Tosses eq_refl.

(** Disputes. The entries are the variables 7 and 8, and one ballot is moved from the second to the first. *)
Local Open Scope Z_scope.
Definition one_vote := make_Mark 1 ((7 :: nil) :: (8 :: nil) :: nil) nil 0.
Definition one_moved := make_Allowance 1 (make_Swap ((one_vote :: nil) :: nil) ((one_vote :: nil) :: nil) :: nil).
(** The variable 1 is a ticket that wins, and the variable 0 one that loses. *)
Definition moved : change := (7, 1) :: (8, -1) :: (1, 1) :: nil.
Definition bound := least_value (one_moved :: nil) (1 :: nil).

Lemma A_ballot v : v = 7 \/ v = 8 -> is_ballot ((one_vote :: nil) :: nil) ((v, 1) :: nil).
Proof.
  intros Entry. exists (one_vote :: nil), (cast_times 1 (v :: nil) :: nil).
  repeat split; [now left |]. constructor; [| constructor]. constructor; [| easy]. destruct Entry as [-> | ->]; cbn; auto.
Qed.
Lemma Drawn : is_draw (1 :: nil) ((1, 1) :: nil).
Proof. now repeat constructor. Qed.
Lemma Within : is_within (one_moved :: nil) (1 :: nil) moved.
Proof.
  exists (((7, 1) :: (8, -1) :: nil) :: nil), ((1, 1) :: nil). repeat split; [| apply Drawn].
  constructor; [| constructor]. exists (((8, 1) :: nil, (7, 1) :: nil) :: nil). repeat split; try easy.
  intros old new [[= <- <-] | []]. eexists. split; [now left | auto using A_ballot].
Qed.
Lemma Says fact : says moved (Z.b2z fact) fact.
Proof. now destruct fact. Qed.

Example kernel_atom_applies := kernel_atom moved (make_Form 3 ((7, 2) :: nil)).
Example kernel_bound_applies := kernel_bound _ _ _ Within.
Example kernel_rough_bound_applies := kernel_rough_bound 2 _ ((7, 1) :: (8, -1) :: nil) _ ltac:(easy) Drawn.

(** The first entry can't gain two votes, so that case is empty. *)
Definition tree := make_Split (make_Form (-2) ((7, 1) :: nil)) (make_Empty (1 :: nil) nil) (make_Leaf 0).
Lemma Votes_left v : 0 <= get ((8, 1) :: nil) v + amount_of moved v.
Proof.
  unfold amount_of, value, effect. cbn [moved map variable_form Form_terms Form_constant get sum_of fold_right].
  rewrite (Z.eqb_sym v 8). now destruct (7 =? v), (8 =? v), (1 =? v).
Qed.
Example kernel_tree_applies := kernel_tree tree _ bound moved kernel_bound_applies Votes_left eq_refl.
Example kernel_shown_applies :=
  proj2 (kernel_shown moved (above_zero (make_Form 2 ((8, 1) :: nil))) nil bound) kernel_bound_applies ltac:(easy) eq_refl.

(** The entries had 4 and 6 votes, and now have 5 each. The first has won the lot for one seat. *)
Definition votes_now (i : nat) := make_Estimate (if (i =? 0)%nat then make_Form 4 ((7, 1) :: nil) else make_Form 6 ((8, 1) :: nil)) 0.
Definition three := make_Estimate (make_Form 3 nil) 0.
Definition always (_ : nat) := all_hold nil.
Definition first_wins (i : nat) := one_if (i =? 0)%nat.
Definition seat_ticket (seat : Z * Z) := Z.b2z (Z.to_nat (snd seat) <=? first_wins (Z.to_nat (fst seat)))%nat.
Definition by_lot (figures : nat -> Estimate) (posts : Z -> Z * Z) (one other : Z * Z) :=
  let votes seat := with_luck (figures (Z.to_nat (fst seat))) (seat_ticket seat) in
  ahead_or_lucky (quotient_lead (votes one) (posts (snd one)) (votes other) (posts (snd other)))
    (seat_ticket one) (seat_ticket other) (fst one <? fst other).

Lemma Five i : estimates moved 1 (votes_now i) 5.
Proof. now destruct i. Qed.
Lemma Three : estimates moved 1 three 3.
Proof. easy. Qed.
Lemma Orders figures posts : orders_seats moved figures posts first_wins (by_lot figures posts).
Proof.
  intros i a j b. exists (Z.b2z (a <=? first_wins i)%nat), (Z.b2z (b <=? first_wins j)%nat).
  split; [apply Says | split; [apply Says |]]. unfold by_lot, seat_ticket. cbn [fst snd]. rewrite !Nat2Z.id.
  intros [Ahead | (Level & Fair)]%(proj2 (kernel_ties _ _) _ _ _ _ _ (Says _) (Says _)); [now left | right].
  split; [easy |]. now rewrite Nat.leb_gt, Nat.leb_le in Fair.
Qed.
Lemma Top score : top_of 2 (fun i => is_met moved (always i)) (fun _ => score) 1 first_wins.
Proof. split; [now intros [| i] _; repeat constructor | now split]. Qed.

Example kernel_threshold_applies := proj1 (kernel_threshold moved 1 _ _ _ _ _ (Five 0) Three) (Says _).
Example kernel_quotas_stand_applies := kernel_quotas_stand moved 1 _ _ _ _ _ 1 (Five 0) Three (fun _ => Says _) eq_refl.
Example kernel_ties_applies := proj2 (kernel_ties moved (make_Form 0 nil)) _ _ _ _ true (Says true) (Says false).
Example kernel_top_stands_applies :=
  kernel_top_stands moved 1 2%nat always votes_now (fun _ => 5) 1%nat first_wins _ first_wins
    (fun i _ => Five i) (Top _) (Orders _ _) eq_refl.
Example kernel_remainders_stand_applies :=
  kernel_remainders_stand moved 1 2%nat always votes_now three _ (fun _ => 5) 3 1%nat first_wins _ (fun _ => 1) first_wins
    (fun i _ => Five i) Three eq_refl (fun _ _ => Says _) (Top _) (Orders _ _) ltac:(now intros [| i]) eq_refl.
Example kernel_averages_stand_applies :=
  kernel_averages_stand moved 1 posts γ 2%nat always votes_now (fun _ => 5%nat) none (fun _ => 2%nat) 1%nat
    (by_lot votes_now posts) first_wins Posts ltac:(easy) (fun i _ _ => Five i) ltac:(easy) eq_refl.
