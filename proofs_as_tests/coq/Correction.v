(** Algorithm 1, described by where it stands: the invariant of its loop, which also fixes its result. *)

From Seatproof Require Export Feasibility.

Lemma oblivious_closed I J i : closed I (in_party I i) (oblivious I J).
Proof.
  intros c Lc d Ld Dc Dd. unfold oblivious.
  replace (party I c) with i by sets. replace (party I d) with i by sets. now apply top_closed.
Qed.

Lemma oblivious_seats I J : well_formed I -> (each i below parties I, J i <= size I (in_party I i))%nat ->
  has_seats I J (oblivious I J).
Proof.
  intros Formed Room i L. rewrite <- (Nat.min_l _ _ (Room i L)), <- top_size by easy. apply size_ext. intros c _.
  unfold both at 1. destruct (in_party I i c) eqn:In; [| unfold top; now rewrite In].
  unfold oblivious. now replace (party I c) with i by sets.
Qed.

Lemma seats_fit I J E : has_seats I J E -> each i below parties I, (J i <= size I (in_party I i))%nat.
Proof. intros Seats i <-%Seats. apply size_le. intros. sets. Qed.

Lemma size_replaced I A E leaving entering :
  (leaving < candidates I -> entering < candidates I -> E leaving = true -> E entering = false ->
   size I (A ∩ replaced E leaving entering) + one_if (A leaving) = size I (A ∩ E) + one_if (A entering))%nat.
Proof.
  intros Ll Le ? ?. rewrite <- (total_single _ _ (one_if (A leaving)) Ll), <- (total_single _ _ (one_if (A entering)) Le).
  unfold size. rewrite <- !total_add. apply total_ext. intros c _. unfold both, replaced. rewrite !(Nat.eqb_sym c).
  destruct (Nat.eqb_spec leaving c), (Nat.eqb_spec entering c); subst; lia.
Qed.

Section Loop.
  Variables (I : instance) (J : nat -> nat) (over : type).
  Notation m := (candidates I).
  Notation T := (oblivious I J).
  Notation held X := (size I (of_type I over ∩ X)).
  Hypothesis Formed : well_formed I.
  Hypothesis Total : total (parties I) J = house I.
  Hypothesis Start : has_seats I J T.

  Record on_the_way (X : set) : Prop := {
    keeps_seats : has_seats I J X;
    only_leave : each c below m, type_of I c = over -> X c = true -> T c = true;
    only_enter : each c below m, type_of I c <> over -> T c = true -> X c = true;
    worst_leave : closed I (of_type I over ∩ T) X;
    best_enter : forall i, closed I (cell I i (other over)) X
  }.
  Definition arrived X := on_the_way X /\ held X = half_up I.

  Lemma starts : on_the_way T.
  Proof.
    split; auto; [intros c ? d ?; sets |]. intros i c Lc d Ld ? ?. apply (oblivious_closed I J i); sets.
  Qed.

  Lemma steps X leaving entering : on_the_way X ->
    worst I (of_type I over ∩ X) leaving -> best I (cell I (party I leaving) (other over) ∩ outside X) entering ->
    on_the_way (replaced X leaving entering) /\ S (held (replaced X leaving entering)) = held X.
  Proof.
    intros [Seats Leave Enter Worst Best] (Ll & In & Last) (Le & Out & First).
    assert (Size := fun A => size_replaced I A X leaving entering Ll Le ltac:(sets) ltac:(sets)).
    assert (Cases : forall c, let X' := replaced X leaving entering in
              (c = leaving /\ X' c = false) \/ (c = entering /\ X' c = true) \/ (c <> leaving /\ c <> entering /\ X' c = X c)).
    { intros c. cbn. unfold replaced. destruct (Nat.eqb_spec c leaving), (Nat.eqb_spec c entering); tauto. }
    cbv zeta in Cases. split; [split | specialize (Size (of_type I over)); sets].
    - intros i L. specialize (Size (in_party I i)). rewrite <- (Seats i L). sets.
    - intros c L. specialize (Leave c L). destruct (Cases c) as [(-> & ?) | [(-> & ?) | ?]]; sets.
    - intros c L. specialize (Enter c L). destruct (Cases c) as [(-> & ?) | [(-> & ?) | ?]]; sets.
    - intros c Lc d Ld. specialize (Worst c Lc d Ld). specialize (Last c Lc).
      destruct (Cases c) as [(-> & ?) | [(-> & ?) | ?]], (Cases d) as [(-> & ?) | [(-> & ?) | ?]]; sets.
    - intros i c Lc d Ld. specialize (Best i c Lc d Ld). specialize (First d Ld).
      destruct (Cases c) as [(-> & ?) | [(-> & ?) | ?]], (Cases d) as [(-> & ?) | [(-> & ?) | ?]]; sets.
  Qed.

  Lemma parity_on_the_way X : on_the_way X -> (half_up I <= held X)%nat -> (parity I X <-> held X = half_up I).
  Proof. intros Way ?. rewrite (parity_iff I Formed J X over (keeps_seats X Way) Total). unfold half_up in *. lia. Qed.

  Lemma arrives X E : correction I over X E -> on_the_way X -> (half_up I <= held X)%nat -> arrived E.
  Proof.
    induction 1 as [X Parity | X leaving entering E Not Worst Best _ IH]; intros Way Many.
    - split; [easy | now apply parity_on_the_way].
    - destruct (steps X leaving entering Way Worst Best). rewrite parity_on_the_way in Not by easy. apply IH; [easy | lia].
  Qed.

  (** The loop ends, if the worst always has a substitute. *)
  Lemma ends :
    (forall X leaving, on_the_way X -> (half_up I < held X)%nat -> worst I (of_type I over ∩ X) leaving ->
       (seats I X (party I leaving) (other over) < size I (cell I (party I leaving) (other over)))%nat) ->
    (half_up I <= held T)%nat -> exists E, correction I over T E.
  Proof.
    intros Substitute Many.
    assert (H : forall k X, on_the_way X -> held X = (half_up I + k)%nat -> exists E, correction I over X E);
      [| apply (H (held T - half_up I)%nat); [apply starts | lia]].
    induction k as [| k IH]; intros X Way Held.
    { exists X. apply stop, parity_on_the_way; (easy || lia). }
    destruct (size_less I (fun _ => false) (of_type I over ∩ X)) as (c & L & _ & In); [rewrite size_none by easy; lia |].
    destruct (worst_exists I _ c L In) as (leaving & Worst).
    destruct (size_less _ _ _ (Substitute X leaving Way ltac:(lia) Worst)) as (d & Ld & ?).
    destruct (best_exists I (cell I (party I leaving) (other over) ∩ outside X) d Ld ltac:(sets)) as (entering & Best).
    destruct (steps X leaving entering Way Worst Best) as (Way' & Fewer). destruct (IH _ Way' ltac:(lia)) as (E & Rest).
    exists E. apply (swap _ _ _ leaving entering); auto. rewrite parity_on_the_way; (easy || lia).
  Qed.

  (** Of two points on the way, one is further along. *)
  Lemma further X Y : on_the_way X -> on_the_way Y -> (held Y <= held X)%nat ->
    each c below m, (type_of I c = over -> Y c = true -> X c = true) /\ (type_of I c <> over -> X c = true -> Y c = true).
  Proof.
    intros WX WY Fewer.
    assert (Over : each c below m, type_of I c = over -> Y c = true -> X c = true).
    { assert (Size : forall Z, on_the_way Z -> size I (of_type I over ∩ T ∩ Z) = held Z).
      { intros Z WZ. apply size_ext. intros c L. pose proof (only_leave Z WZ c L). sets. }
      intros c L ? In. pose proof (only_leave Y WY c L).
      apply (nested I Formed _ Y X (worst_leave Y WY) (worst_leave X WX)); [now rewrite !Size | sets ..]. }
    intros c L. split; [auto | intros ? In]. set (p := party I c).
    apply (nested I Formed _ X Y (best_enter X WX p) (best_enter Y WY p)); try (unfold p; sets).
    pose proof (keeps_seats X WX p (has_party I Formed c L)) as SX.
    pose proof (keeps_seats Y WY p (has_party I Formed c L)) as SY. rewrite (seats_in_party _ X _ over) in SX. rewrite (seats_in_party _ Y _ over) in SY.
    assert (seats I Y p over <= seats I X p over)%nat by (apply size_le; intros d Ld; specialize (Over d Ld); sets).
    unfold seats in *. lia.
  Qed.

  Lemma one_arrival X Y : arrived X -> arrived Y -> same I X Y.
  Proof.
    intros (WX & HX) (WY & HY) c L.
    pose proof (further X Y WX WY ltac:(lia) c L). pose proof (further Y X WY WX ltac:(lia) c L). lia.
  Qed.

  (** Wherever X differs from T, someone ranked as high has left, and all who stay rank higher. *)
  Lemma difference X c : on_the_way X -> (c < m)%nat -> X c <> T c ->
    some b below m, type_of I b = over /\ T b = true /\ X b = false /\ (rank I b <= rank I c)%nat /\
      each e below m, type_of I e = over -> X e = true -> (rank I e < rank I b)%nat.
  Proof.
    intros [Seats Leave Enter Worst _] L Differs.
    assert (some b below m, T b = true /\ X b = false /\ (rank I b <= rank I c)%nat) as (b & Lb & Tb & Xb & Rank).
    { destruct (T c) eqn:Tc; [exists c; lia |]. set (D := in_party I (party I c)).
      destruct (size_exchange I (D ∩ T) (D ∩ X) c) as (b & Lb & ? & ?); try (unfold D; sets).
      { unfold D. rewrite Seats, Start; auto using has_party. }
      exists b. pose proof (oblivious_closed I J (party I c) b Lb c L). unfold D in *. sets. }
    specialize (Enter b Lb). exists b. repeat (split; [lia |]). intros e Le ? In.
    specialize (Worst e Le b Lb). specialize (Leave e Le).
    destruct (ranks_differ I Formed e b); [easy | easy | intros -> | |]; sets.
  Qed.

  (** If someone is passed over within a party, that is for parity. *)
  Lemma passed_over X a b : on_the_way X -> (a < m)%nat -> (b < m)%nat -> party I a = party I b ->
    X a = true -> X b = false -> (rank I b < rank I a)%nat ->
    type_of I b = over /\ type_of I a <> over /\
    each e below m, type_of I e = over -> X e = true -> (rank I e < rank I b)%nat.
  Proof.
    intros Way La Lb Party Xa Xb Better. pose proof Way as [Seats Leave Enter Worst Best].
    pose proof (oblivious_closed I J (party I a) a La b Lb) as Top.
    assert (type_of I b = over /\ type_of I a <> over).
    { generalize (Leave a La) (Enter b Lb) (Worst a La b Lb) (Best (party I a) a La b Lb). sets. }
    repeat (split; [easy |]). intros e Le Te Xe. destruct (T b) eqn:Tb.
    - destruct (difference X b Way Lb ltac:(congruence)) as (x & _ & _ & _ & _ & ? & Stay). specialize (Stay e Le Te Xe).
      now apply (Nat.lt_le_trans _ _ _ Stay).
    - set (D := in_party I (party I a)).
      destruct (size_exchange I (D ∩ T) (D ∩ X) a) as (x & Lx & ? & ?); try (unfold D; sets).
      { unfold D. rewrite Seats, Start; auto using has_party. }
      unfold D in *. destruct (difference X x Way Lx ltac:(sets)) as (y & _ & _ & _ & _ & ? & Stay).
      specialize (Stay e Le Te Xe). pose proof (oblivious_closed I J (party I a) x Lx b Lb). sets.
  Qed.

  Lemma over_has_half : over_represented I T over <-> (half_up I <= held T)%nat.
  Proof. pose proof (house_filled I Formed J T over Start). unfold over_represented, half_up. lia. Qed.
End Loop.

Section Supplied.
  Variables (I : instance) (J : nat -> nat).
  Hypothesis Formed : well_formed I.
  Hypothesis Supply : supply_condition I.
  Hypothesis Total : total (parties I) J = house I.

  Lemma supplied_start : has_seats I J (oblivious I J).
  Proof. destruct (supply_solution I J) as (E & _ & Seats); eauto using oblivious_seats, seats_fit. Qed.

  Lemma run_arrives E : algorithm_1 I J E -> exists over, over_represented I (oblivious I J) over /\ arrived I J over E.
  Proof.
    pose proof supplied_start. intros (over & Over & Run). exists over. split; [easy |].
    eapply arrives; eauto using starts. now apply over_has_half.
  Qed.

  Lemma run_exists : exists E, algorithm_1 I J E.
  Proof.
    pose proof supplied_start as Start.
    assert (exists over, over_represented I (oblivious I J) over) as (over & Over).
    { unfold over_represented. edestruct Nat.le_ge_cases; [exists true | exists false]; eassumption. }
    destruct (ends I J over Formed Total Start) as (E & Run); [| now apply over_has_half | now exists E, over].
    intros X leaving Way Many (L%(has_party I Formed) & _). pose proof (Supply _ L (other over)).
    pose proof (house_filled I Formed J X over (keeps_seats _ _ _ _ Way)).
    pose proof (total_member _ (fun i => seats I X i (other over)) _ L) as Part.
    rewrite <- seats_of_type in Part by easy. unfold half_up in *. lia.
  Qed.

  Lemma one_over a b : ~ parity I (oblivious I J) ->
    over_represented I (oblivious I J) a -> over_represented I (oblivious I J) b -> a = b.
  Proof.
    pose proof (house_filled I Formed J _ true supplied_start).
    unfold parity, over_represented. destruct a, b; cbn [negb] in *; lia.
  Qed.
End Supplied.

Lemma run_with_parity I J E : parity I (oblivious I J) -> algorithm_1 I J E -> E = oblivious I J.
Proof. intros Parity (over & _ & Run). now inversion Run. Qed.

#[export] Instance parity_decision I E : Decision (parity I E).
Proof. unfold parity. exact _. Defined.

Theorem lemma_3 : Lemma_3.
Proof.
  intros γ I J Formed Supply (Total & _). destruct (run_exists I J) as (E & Run); auto. exists E.
  destruct (run_arrives I J Formed Supply Total E Run) as (over & Over & Way & Held).
  split; [easy |]. split; [apply (parity_on_the_way I J over); auto using supplied_start; lia |]. split; [apply Way |]. intros E' Run'.
  destruct (decide (parity I (oblivious I J))) as [Parity | Not].
  - now rewrite (run_with_parity I J E), (run_with_parity I J E').
  - destruct (run_arrives I J Formed Supply Total E' Run') as (over' & Over' & Arrived).
    rewrite (one_over I J Formed Supply Total over' over) in Arrived by easy. apply (one_arrival I J over); auto using supplied_start. now split.
Qed.

Lemma greedy_feasible γ I E : well_formed I -> supply_condition I -> greedy γ I E -> feasible_solution γ I E.
Proof.
  intros Formed Supply (J & Lawful & Run). pose proof (proj1 Lawful) as Total.
  destruct (run_arrives I J Formed Supply Total E Run) as (over & _ & Way & Held).
  split; [apply (parity_on_the_way I J over); auto using supplied_start; lia | exists J; split; [easy | apply Way]].
Qed.
