(** That each operation's conditions imply its answer. *)

From Seatproof Require Export KernelTrees KernelDivisor.
Local Open Scope Z_scope.

(** * Thresholds and quotas *)

(** A winning ticket puts the figure at or above the truth, and a losing one at or below it. *)
Lemma luck_is_right x d figure truth ticket fact : estimates x d figure truth -> says x ticket fact ->
  if fact then truth <= d * value x (with_luck figure ticket) else d * value x (with_luck figure ticket) <= truth.
Proof.
  intros (_ & Near) Says. unfold with_luck. destruct (Z.eqb_spec (Estimate_spread figure) 0) as [Exact | _].
  - rewrite Exact in Near. destruct fact; lia.
  - rewrite value_combined, value_shifted. fold (amount_of x ticket). rewrite Says. destruct fact; cbn [Z.b2z]; lia.
Qed.

Lemma left_over_is_right x d votes quota v q n :
  estimates x d votes v -> estimates x d quota q -> estimates x d (left_over votes n quota) (v - n * q).
Proof.
  intros (Unit & Votes) (_ & Quota). split; [easy |]. cbn [left_over Estimate_form Estimate_spread].
  rewrite value_combined. destruct (Z.abs_spec n) as [(Sign & ->) | (Sign & ->)]; nia.
Qed.

Lemma has_quotas_is_right x d votes quota ticket v q n :
  estimates x d votes v -> estimates x d quota q -> says x (ticket n) (n * q <=? v) ->
  is_met x (has_quotas votes n quota ticket) = (n * q <=? v).
Proof.
  intros Votes Quota Says. unfold has_quotas. rewrite holds_at_least_zero.
  pose proof (luck_is_right _ _ _ _ _ _ (left_over_is_right _ _ _ _ _ _ n Votes Quota) Says) as Luck.
  destruct Votes as (Unit & _). destruct (Z.leb_spec (n * q) v); [apply Z.leb_le | apply Z.leb_gt]; nia.
Qed.

Theorem kernel_threshold : Kernel_threshold.
Proof.
  intros x d votes bar ticket v b Votes Bar. pose proof (left_over_is_right _ _ _ _ _ _ 1 Votes Bar) as Lead.
  destruct Votes as (Unit & _). split; intros Luck%(luck_is_right _ _ _ _ _ _ Lead).
  - unfold reaches. rewrite holds_at_least_zero. destruct (Z.leb_spec b v); [apply Z.leb_le | apply Z.leb_gt]; nia.
  - unfold exceeds. rewrite holds_above_zero. destruct (Z.ltb_spec b v); [apply Z.ltb_lt | apply Z.ltb_ge]; nia.
Qed.

Theorem kernel_quotas_stand : Kernel_quotas_stand.
Proof.
  intros x d votes quota ticket v q n Votes Quota Says Stands.
  pose proof (each_holds _ _ Stands _ (or_introl eq_refl)) as Enough.
  pose proof (each_holds _ _ Stands _ (or_intror (or_introl eq_refl))) as No_more.
  rewrite holds_opposite in No_more. rewrite (has_quotas_is_right x d _ _ _ v q) in Enough, No_more by easy. lia.
Qed.

(** * Sharing seats *)

Theorem kernel_ties : Kernel_ties.
Proof.
  intros x lead. split.
  - intros tie_break [Ahead | Level]%either_holds; [rewrite holds_above_zero in Ahead; lia |].
    pose proof (each_holds _ _ Level _ (or_introl eq_refl)) as Not_behind. rewrite holds_at_least_zero in Not_behind.
    pose proof (each_holds _ _ Level _ (or_intror (or_introl eq_refl))) as Broken.
    destruct (Z.eq_dec (value x lead) 0); [now right | left; lia].
  - intros ticket other has_won other_has_won is_first Says Other_says. unfold follows_lead, ahead_or_lucky.
    rewrite holds_at_least_zero, value_shifted, !value_combined.
    fold (amount_of x ticket) (amount_of x other). rewrite Says, Other_says.
    destruct has_won, other_has_won, is_first; cbn [Z.b2z]; lia.
Qed.

Lemma in_list_of {A} n (f : nat -> A) i : (i < n)%nat -> In (f i) (list_of n f).
Proof. intros. apply in_map, in_seq. lia. Qed.

Lemma in_filtered {A B} n (f : nat -> A) (test : A -> bool) (g : A -> B) i :
  (i < n)%nat -> test (f i) = true -> In (g (f i)) (map g (filter test (list_of n f))).
Proof. intros. apply in_map, filter_In. auto using in_list_of. Qed.

Section Sharing.
  Variables (x : change) (n : nat) (takes_part : nat -> Condition) (least most y : nat -> nat) (h : nat).
  Variable before : Z * Z -> Z * Z -> Condition.
  Hypothesis Stands : is_met x (sharing_stands (entrants n takes_part least most) (integers n y) (Z.of_nat h) before) = true.
  Notation is_in i := (is_met x (takes_part i) = true).

  (** The conditions, in the terms of the statements. *)
  Lemma conditions_are : (total n y <= h)%nat /\ (each i below n, least i <= y i <= most i)%nat /\
    (each i below n, (least i < y i)%nat -> is_in i) /\
    each j below n, (y j < most j)%nat -> is_in j -> total n y = h /\
      each i below n, (least i < y i)%nat -> i <> j ->
        is_met x (before (Z.of_nat i, Z.of_nat (y i)) (Z.of_nat j, Z.of_nat (S (y j)))) = true.
  Proof.
    revert Stands. unfold sharing_stands, entrants, integers. cbv zeta.
    rewrite combine_list_of, map_list_of, (sum_is_total n _ y) by easy.
    destruct (_ || _ || _) eqn:Fits; [easy |]. intros Each. pose proof (each_holds _ _ Each) as Holds. clear Each.
    apply orb_false_elim in Fits as ((_ & House)%orb_false_elim & Bounds%negb_false_iff).
    split; [lia |]. split; [intros i Limits%(all_list_of _ _ Bounds); cbn in Limits; lia |]. split.
    - intros i Li Wins. apply Holds, in_or_app. left.
      apply (in_filtered n (fun i => (make_Entrant _ (takes_part i) _ _, _)) _ (fun '(one, _) => Entrant_takes_part one) i Li).
      cbn. lia.
    - intros j Lj Room Rival. epose proof (Holds _ (in_or_app _ _ _ (or_intror (in_filtered n _ _ _ j Lj _)))) as No_more.
      cbn beta iota in No_more. destruct (Z.eqb_spec (Z.of_nat (total n y)) (Z.of_nat h)) as [Full | Short].
      + apply either_holds in No_more as [Out | Loses].
        { cbn [Entrant_takes_part] in Out. now rewrite holds_opposite, Rival in Out. }
        split; [lia |]. intros i Li Wins Other. apply (each_holds _ _ Loses), in_map_iff.
        exists (Z.of_nat i, Z.of_nat (y i)). split; [cbn [Entrant_place]; do 2 f_equal; lia |].
        apply filter_In. split; [| cbn; lia].
        apply (in_filtered n (fun i => (make_Entrant (Z.of_nat i) _ _ _, Z.of_nat (y i))) _ (fun '(one, held) => (Entrant_place one, held)) i Li).
        cbn. lia.
      + cbn [Entrant_takes_part] in No_more. now rewrite holds_opposite, Rival in No_more.
      Unshelve. cbn. lia.
  Qed.

  (** If the real seats differed, someone's last seat here would really have lost to another's next. *)
  Lemma answer_is_real won :
    (total n won <= h)%nat -> (each i below n, least i <= won i <= most i)%nat ->
    (each i below n, (least i < won i)%nat -> is_in i) ->
    (each i below n, (won i < most i)%nat -> is_in i -> total n won = h) ->
    (each i below n, each j below n, is_in i -> (won i < y i <= most i)%nat -> (least j <= y j < won j)%nat ->
       is_met x (before (Z.of_nat i, Z.of_nat (y i)) (Z.of_nat j, Z.of_nat (S (y j)))) <> true) ->
    each i below n, y i = won i.
  Proof.
    intros Real_house Real_bounds Real_winners Real_full Order.
    destruct conditions_are as (House & Bounds & Winners & Rivals).
    assert (No_fewer : each j below n, (won j <= y j)%nat).
    { intros j Lj. suppose_not Fewer. pose proof (Bounds j Lj). pose proof (Real_bounds j Lj).
      destruct (Rivals j Lj) as (Full & Loses); [lia | apply Real_winners; lia |].
      destruct (total_exchange n y won j) as (i & Li & More); [lia .. |].
      pose proof (Bounds i Li). pose proof (Real_bounds i Li).
      apply (Order i Li j Lj); [apply Winners; lia | lia | lia | apply Loses; [easy | lia | intros ->; lia]]. }
    intros i Li. suppose_not More. pose proof (No_fewer i Li). pose proof (Bounds i Li). pose proof (Real_bounds i Li).
    assert (Full : total n won = h) by (apply (Real_full i Li); [lia | apply Winners; lia]).
    pose proof (total_lt n won y i No_fewer Li). lia.
  Qed.
End Sharing.

(** A seat that really lost to another, by the true quotients, does not go before it. *)
Lemma loser_is_not_before x d figures posts won before i a j b v w :
  let post := posts (Z.of_nat a) in let other_post := posts (Z.of_nat b) in
  orders_seats x figures posts won before -> estimates x d (figures i) v -> estimates x d (figures j) w ->
  (won i < a)%nat -> (b <= won j)%nat ->
  0 <= snd post * fst other_post -> 0 <= snd other_post * fst post ->
  snd post * fst other_post * v <= snd other_post * fst post * w ->
  is_met x (before (Z.of_nat i, Z.of_nat a) (Z.of_nat j, Z.of_nat b)) <> true.
Proof.
  intros post other_post Orders One Other Lost Won Sign Other_sign Behind Before.
  destruct (Orders i a j b) as (ticket & other & Says & Other_says & Follows). specialize (Follows Before). clear Before.
  apply (luck_is_right _ _ _ _ _ _ One) in Says. apply (luck_is_right _ _ _ _ _ _ Other) in Other_says.
  rewrite (proj2 (Nat.leb_gt _ _) Lost) in Says. rewrite (proj2 (Nat.leb_le _ _) Won) in Other_says.
  destruct Follows as [Ahead | (_ & Tie)]; [| tauto]. unfold quotient_lead in Ahead. fold post other_post in Ahead.
  rewrite value_combined, Z.mul_opp_l in Ahead. destruct One as (Unit & _).
  pose proof (Z.mul_le_mono_nonneg_l _ _ _ Sign Says). pose proof (Z.mul_le_mono_nonneg_l _ _ _ Other_sign Other_says).
  pose proof (Z.mul_pos_pos _ _ Unit Ahead). lia.
Qed.

Theorem kernel_top_stands : Kernel_top_stands.
Proof.
  intros x d n takes_part figures score places won before y Figures (Marks & Total & Highest) Orders Stands.
  assert (Marked : each i below n, (won i <= 1)%nat /\ (won i = 1%nat -> is_met x (takes_part i) = true)).
  { intros i Mark%Marks. now destruct (is_met x (takes_part i)); cbn in Mark; split; try lia. }
  apply (answer_is_real _ _ _ _ _ _ _ _ Stands).
  - lia.
  - intros i Mark%Marked. lia.
  - intros i (One & Winner)%Marked Wins. apply Winner. lia.
  - intros i Li Lost Rival. pose proof (total_lt n won _ i Marks Li) as Too_few. cbn beta in Too_few.
    rewrite Rival in Too_few. specialize (Too_few Lost). lia.
  - intros i Li j Lj Rival Lost Won. destruct (Marked j Lj) as (One & _).
    assert (Behind : score i <= score j) by (apply Highest; (easy || lia)).
    apply (loser_is_not_before x d figures _ won before _ _ _ _ (score i) (score j) Orders); auto; cbn [fst snd]; lia.
Qed.

Theorem kernel_remainders_stand : Kernel_remainders_stand.
Proof.
  intros x d n takes_part votes quota ticket v q left won before whole y Votes Quota Positive Says Top Orders Quotas Stands.
  assert (Whole : each i below n, whole i = v i / q).
  { intros i Li. pose proof (kernel_quotas_stand _ _ _ _ _ _ _ _ (Votes i Li) Quota (Says i) (Quotas i Li)) as Between.
    apply (Z.div_unique_pos _ _ _ (v i - whole i * q)); lia. }
  assert (Remainders : each i below n, estimates x d (left_over (votes i) (whole i) quota) (v i mod q)).
  { intros i Li. replace (v i mod q) with (v i - whole i * q); [auto using left_over_is_right |].
    rewrite Z.mod_eq, Whole by (easy || lia). ring. }
  intros i Li. now rewrite (kernel_top_stands _ _ _ _ _ _ _ _ _ _ Remainders Top Orders Stands i Li), Whole.
Qed.

Local Close Scope Z_scope.

(** A post's numerator is not negative, and its denominator is positive. *)
Lemma post_is posts δ k : stands_for posts δ -> (0 < k)%nat ->
  let post := posts (Z.of_nat k) in
  (0 <= fst post)%Z /\ (0 < snd post)%Z /\ δ k * of_integer (snd post) == of_integer (fst post).
Proof.
  intros (Growing & Posts) Seat. destruct k as [| k]; [lia |]. destruct (Posts k) as (Bottom & Post).
  split; [| easy]. apply of_integer_le. rewrite of_integer_0, <- Post.
  apply mul_nonneg; [now apply post_nonneg | pose proof (of_integer_pos _ Bottom); lra].
Qed.

(** Under one multiplier, a quotient that does not reach its signpost is no higher than one that does. *)
Lemma quotients_in_order posts δ (v w a b : nat) m :
  let post := posts (Z.of_nat a) in let other_post := posts (Z.of_nat b) in
  stands_for posts δ -> (0 < a)%nat -> (0 < b)%nat -> 0 < m -> v * m <= δ a -> δ b <= w * m ->
  (snd post * fst other_post * Z.of_nat v <= snd other_post * fst post * Z.of_nat w)%Z.
Proof.
  intros post other_post Posts Seat Other_seat Multiplier Below Above.
  destruct (post_is _ _ a Posts Seat) as (_ & Bottom%of_integer_pos & Post).
  destruct (post_is _ _ b Posts Other_seat) as (_ & Other_bottom%of_integer_pos & Other_post).
  fold post other_post in Bottom, Post, Other_bottom, Other_post.
  assert (Crossed : v * δ b <= w * δ a).
  { pose proof (of_nat_nonneg v). pose proof (of_nat_nonneg w). nra. }
  apply of_integer_le. rewrite !of_integer_mul, <- Post, <- Other_post. fold (of_nat v) (of_nat w).
  pose proof (mul_pos _ _ Bottom Other_bottom) as Unit. clear - Crossed Unit. nra.
Qed.

Theorem kernel_averages_stand : Kernel_averages_stand.
Proof.
  intros x d posts δ n takes_part figures Q least most h before y is_outcome Posts Takes_part Figures First_seats Stands.
  pose proof (proj1 Posts) as Growing.
  destruct (conditions_are _ _ _ _ _ _ _ _ Stands) as (House & Bounds & Winners & Rivals).
  assert (Is_in : each i below n, is_met x (takes_part i) = true <-> (0 < Q i)%nat).
  { intros i Li. rewrite Takes_part by easy. apply Nat.ltb_lt. }
  assert (Most : forall i, most_seats (Q i) (least i) (most i) = if (0 <? Q i)%nat then most i else least i).
  { intros i. unfold most_seats. rewrite has_votes_whole. now destruct (Q i). }
  assert (Solvable : (exists won, is_outcome won) <-> total n y = h).
  { unfold is_outcome. rewrite (bounded_exists δ Growing) by (intros i Limits%Bounds; (apply of_nat_nonneg || lia)).
    set (fewest := total n _). set (room := total n (fun i => most_seats _ _ _)).
    assert (Enough : (fewest <= total n y)%nat).
    { apply total_le. intros i Li. pose proof (Bounds i Li). unfold fewest_seats. rewrite Most.
      destruct (decide _) as [Zero |]; [specialize (First_seats Zero i Li) | lia]. destruct (Nat.ltb_spec 0 (Q i)); lia. }
    assert (Fits : (total n y <= room)%nat).
    { apply total_le. intros i Li. pose proof (Bounds i Li). rewrite Most. destruct (Nat.ltb_spec 0 (Q i)); [lia |].
      suppose_not Wins. assert (0 < Q i)%nat by (apply Is_in, Winners; (easy || lia)). lia. }
    assert (No_room : total n y <> h -> (room <= total n y)%nat).
    { intros Short. apply total_le. intros i Li. pose proof (Bounds i Li). rewrite Most.
      destruct (Nat.ltb_spec 0 (Q i)) as [Voted |]; [| lia]. suppose_not Room.
      apply Short, (Rivals i Li); [lia | now apply Is_in]. }
    lia. }
  split; [easy |]. intros won (Total & m & Multiplier & Rounds) Orders.
  assert (Real_winners : each i below n, (least i < won i)%nat -> (0 < Q i)%nat).
  { intros i (_ & Last & _)%Rounds (Voted & _)%Last. apply of_nat_lt_inv. pose proof of_nat_0. pose proof (of_nat_nonneg (Q i)). nra. }
  apply (answer_is_real _ _ _ _ _ _ _ _ Stands); [lia | apply Rounds | intros i Li Wins; apply Is_in; auto | easy |].
  intros i Li j Lj Voted%Is_in Lost Won; [| easy].
  destruct (Rounds i Li) as (_ & _ & Next), (Rounds j Lj) as (_ & Last & _).
  destruct (post_is _ _ (y i) Posts) as (Top & Bottom & _); [lia |].
  destruct (post_is _ _ (S (y j)) Posts) as (Other_top & Other_bottom & _); [lia |].
  apply (loser_is_not_before x d figures posts won before _ _ _ _ (Z.of_nat (Q i)) (Z.of_nat (Q j)) Orders);
    [auto | apply Figures, Real_winners; (easy || lia) | lia | lia | apply Z.mul_nonneg_nonneg; lia .. |].
  apply (quotients_in_order posts δ _ _ _ _ m); [easy | lia | lia | easy | |].
  - pose proof (post_le δ Growing (S (won i)) (y i) ltac:(lia)). specialize (Next ltac:(lia)). lra.
  - pose proof (post_le δ Growing (S (y j)) (won j) ltac:(lia)). specialize (Last ltac:(lia)). lra.
Qed.
