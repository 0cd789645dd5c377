(** The kernel's bounds on what some disputed ballots can do. *)

From Seatproof Require Export KernelForms.
Local Open Scope Z_scope.

Lemma effect_cast n vote f : effect (cast_times n vote) f = n * worth vote f.
Proof.
  unfold worth. induction vote as [| v vote IH]; [cbn; lia |].
  cbn [cast_times map]. rewrite effect_cons, sum_cons. fold (cast_times n vote). rewrite IH. ring.
Qed.

Lemma effect_taken_back x f : effect (taken_back x) f = effect x (negated f).
Proof.
  rewrite effect_negated. induction x as [| (v, amount) x IH]; [easy |].
  cbn [taken_back map]. fold (taken_back x). rewrite !effect_cons, IH. ring.
Qed.

(** * One ballot *)

Section OneMark.
  Variables (f : Form) (rest : list (list key)) (usual : Z).
  Hypothesis Usual : forall vote, In vote rest -> usual <= worth vote f.
  Let saving name := Z.max (usual - worth (Named_vote name) f) 0.

  Lemma saves_at_most_the_best best named votes x : is_marking rest named votes x ->
    0 <= best -> (forall name, In name named -> saving name <= best) -> votes * (usual - best) <= effect x f.
  Proof.
    induction 1 as [vote left Here%Usual Left | name later votes n x Limit _ IH]; intros Sign Best.
    - rewrite effect_cast. nia.
    - rewrite effect_app, effect_cast. specialize (IH Sign (fun other Later => Best other (or_intror Later))).
      assert (usual - best <= worth (Named_vote name) f) by (specialize (Best name (or_introl eq_refl)); unfold saving in Best; lia).
      nia.
  Qed.

  Lemma saves_at_most_each_in_full named votes x : is_marking rest named votes x ->
    votes * usual - sum_of (map (fun '(name, saved) => Named_most name * saved) (combine named (map saving named)))
    <= effect x f.
  Proof.
    induction 1 as [vote left Here%Usual Left | name later votes n x Limit _ IH].
    - rewrite effect_cast. cbn. nia.
    - cbn [map combine]. rewrite sum_cons, effect_app, effect_cast.
      assert (0 <= saving name /\ usual - saving name <= worth (Named_vote name) f) as (Sign & Saved) by (unfold saving; lia).
      nia.
  Qed.
End OneMark.

Lemma mark_is_bounded mark f x :
  is_marking (Mark_rest mark) (Mark_named mark) (Mark_votes mark) x -> least_of_mark mark f <= effect x f.
Proof.
  intros Marking. unfold least_of_mark. cbv zeta. set (usual := min_of _). set (best := max_of _).
  assert (Usual : forall vote, In vote (Mark_rest mark) -> usual <= worth vote f)
    by (intros; apply least_is_below, in_map_iff; eauto).
  pose proof (saves_at_most_each_in_full f _ usual Usual _ _ _ Marking) as Each_in_full.
  assert (All_on_the_best : Mark_votes mark * (usual - best) <= effect x f).
  { apply (saves_at_most_the_best f _ usual Usual best _ _ _ Marking).
    - apply greatest_is_above. now left.
    - intros name Here. apply greatest_is_above. right. apply in_map_iff. eauto. }
  lia.
Qed.

Lemma ballot_is_bounded box f x : is_ballot box x -> least_of_ballot box f <= effect x f.
Proof.
  intros (paper & markings & Paper & -> & Marks).
  transitivity (sum_of (map (fun mark => least_of_mark mark f) paper)); [apply least_is_below, in_map_iff; eauto |].
  clear Paper. induction Marks as [| mark x paper markings Marking%(mark_is_bounded _ f) _ IH]; [easy |].
  cbn [map concat]. rewrite sum_cons, effect_app. lia.
Qed.

(** * A budget *)

(** At most so many steps, of which each does no worse than one of some figures. *)
Lemma steps_are_bounded {A} (step : A -> change) (steps : list A) figures most f :
  len_of steps <= most -> (forall a, In a steps -> exists low, In low figures /\ low <= effect (step a) f) ->
  most * min_of (0 :: figures) <= effect (concat (map step steps)) f.
Proof.
  intros Few Each. set (worst := min_of _).
  assert (Sign : worst <= 0) by (apply least_is_below; now left).
  transitivity (len_of steps * worst); [nia |]. clear Few.
  induction steps as [| a steps IH]; [easy |]. cbn [map concat]. rewrite effect_app, len_cons.
  destruct (Each a (or_introl eq_refl)) as (low & Low & First).
  assert (worst <= low) by (apply least_is_below; now right).
  specialize (IH (fun b Later => Each b (or_intror Later))). lia.
Qed.

Lemma use_is_bounded allowed f x : uses allowed x -> least_change allowed f <= effect x f.
Proof.
  intros (swapped & Few & Swaps & ->). unfold least_change. cbv zeta.
  apply steps_are_bounded; [easy |]. intros (old, new) Here. rewrite effect_app, effect_taken_back.
  destruct (Swaps old new Here) as (swap & Allowed & Old%(ballot_is_bounded _ (negated f)) & New%(ballot_is_bounded _ f)).
  exists (least_of_ballot (Swap_new swap) f + least_of_ballot (Swap_old swap) (negated f)).
  split; [apply in_map_iff; eauto | lia].
Qed.

Lemma draw_is_bounded tickets f x : is_draw tickets x -> least_by_lots tickets f <= effect x f.
Proof.
  unfold least_by_lots. induction 1 as [| ticket (v, amount) tickets x (-> & Range) _ IH]; [easy |].
  cbn [map]. rewrite sum_cons, effect_cons. assert (amount = 0 \/ amount = 1) as [-> | ->] by lia; lia.
Qed.

Theorem kernel_bound : Kernel_bound.
Proof.
  intros allowances tickets x (parts & draw & Uses & Draw & ->) f. unfold least_value, value. cbv zeta.
  rewrite effect_app, Z.add_assoc. apply Z.add_le_mono; [apply Z.add_le_mono_l | now apply draw_is_bounded].
  induction Uses as [| allowed x allowances parts Use%(use_is_bounded _ f) _ IH]; [easy |].
  cbn [map concat]. rewrite sum_cons, effect_app. lia.
Qed.

Theorem kernel_rough_bound : Kernel_rough_bound.
Proof.
  intros votes tickets x draw Few Draw f. unfold roughly_least_value, value. cbv zeta. set (steepest := max_of _).
  assert (Sign : 0 <= steepest) by (apply greatest_is_above; now left).
  assert (Steepest : forall v, Z.abs (get (Form_terms f) v) <= steepest).
  { intros v. destruct (in_dec Z.eq_dec v (keys (Form_terms f))) as [Here | ->%get_missing]; [| easy].
    apply greatest_is_above. right. now apply (in_map Z.abs), in_map. }
  assert (Ballots : - sum_of (map (fun '(_, amount) => Z.abs amount) x) * steepest <= effect x f).
  { clear Few. induction x as [| (v, amount) x IH]; [easy |]. cbn [map]. rewrite sum_cons, effect_cons.
    specialize (Steepest v). nia. }
  rewrite effect_app. pose proof (draw_is_bounded _ f _ Draw). nia.
Qed.
