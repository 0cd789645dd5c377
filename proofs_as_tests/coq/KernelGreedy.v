(** The kernel's check of a run of Algorithm 1. *)

From Seatproof Require Export Lists Correction.

Lemma outrank_true better worse : outrank better worse = true ->
  forall a b, In a better -> In b worse -> (Runner_votes b <= Runner_votes a)%Z.
Proof.
  assert (Ends : forall l d z, In z l -> (fold_right Z.min d l <= z <= fold_right Z.max d l)%Z).
  { induction l as [| y l IH]; cbn; [easy |]. intros d z [-> | H%(IH d)]; lia. }
  unfold outrank, min_of, max_of. intros H a b A B. destruct (_ || _) eqn:Empty.
  { destruct better, worse; easy. }
  apply (in_map (fun c => Runner_votes c)) in A, B. apply Z.leb_le in H.
  etransitivity; [eapply Ends, B |]. etransitivity; [exact H | apply Ends, A].
Qed.

Section Run.
  Variables (I : instance) (whole_votes : nat -> Z) (over : type) (first last : set) (J : nat -> nat).
  Notation m := (candidates I).
  Let runner c := make_Runner (whole_votes c) (of_type I over c) (first c) (last c).
  Let members (D : set) := map runner (filter D (seq 0 m)).
  Hypothesis Formed : well_formed I.
  Hypothesis Votes : each c below m, votes I c == of_integer (whole_votes c).

  Lemma in_members D p c : (c < m)%nat -> D c = true -> p (runner c) = true -> In (runner c) (filter p (members D)).
  Proof. intros. apply filter_In. split; [| easy]. apply in_map, filter_In. rewrite in_seq. split; [lia | easy]. Qed.

  Lemma length_members D p : length (filter p (members D)) = size I (D ∩ fun c => p (runner c)).
  Proof.
    unfold members, size, both. induction m as [| n IH] in |- *; [easy |].
    rewrite seq_S, filter_app, map_app, filter_app, app_length, IH. cbn. destruct (D n); cbn; [destruct (p _) |]; easy.
  Qed.

  Let everyone n := flat_map (fun party => map (fun c : Runner => c) party) (list_of n (fun i => members (in_party I i))).

  Lemma everyone_S n p : filter p (everyone (S n)) = filter p (everyone n) ++ filter p (members (in_party I n)).
  Proof. unfold everyone. rewrite list_of_S, flat_map_app, filter_app. cbn. now rewrite map_id, app_nil_r. Qed.

  Lemma in_everyone p c : (c < m)%nat -> p (runner c) = true -> In (runner c) (filter p (everyone (parties I))).
  Proof.
    intros L ?. generalize (has_party I Formed c L). induction (parties I) as [| n IH]; [lia |].
    rewrite everyone_S, in_app_iff. intros [| <-]%below_S; [auto | right; apply in_members; auto; apply Nat.eqb_refl].
  Qed.

  Lemma length_everyone p : length (filter p (everyone (parties I))) = size I (fun c => p (runner c)).
  Proof.
    rewrite size_by_party by easy. induction (parties I) as [| n IH]; [easy |].
    now rewrite everyone_S, app_length, IH, length_members.
  Qed.

  (** What the kernel has checked, candidate by candidate. *)
  Record checked : Prop := {
    first_seats : has_seats I J first;
    last_seats : has_seats I J last;
    changes : each c below m, (last c = true -> first c = false -> type_of I c <> over) /\
                              (first c = true -> last c = false -> type_of I c = over);
    first_are_top : each a below m, each b below m,
      party I a = party I b -> first a = true -> first b = false -> votes I b <= votes I a;
    substitutes_are_top : each a below m, each b below m,
      party I a = party I b -> last a = true -> first a = false -> type_of I b <> over -> last b = false -> votes I b <= votes I a;
    leavers_are_worst : each a below m, each b below m,
      type_of I a = over -> last a = true -> first b = true -> last b = false -> votes I b <= votes I a;
    half_stay : size I (of_type I over ∩ last) = ((total (parties I) J + 1) / 2)%nat
  }.

  Lemma accepted : is_greedy_run (runners I whole_votes over first last) (integers (parties I) J) = true -> checked.
  Proof.
    unfold is_greedy_run. change (runners _ _ _ _ _) with (list_of (parties I) (fun i => members (in_party I i))).
    fold (everyone (parties I)). cbv zeta. rewrite !map_id. unfold integers. rewrite combine_list_of, map_list_of.
    rewrite (sum_is_total _ _ J) by easy.
    intros ((((_ & Parties)%andb_prop & Leaving)%andb_prop & Worst)%andb_prop & Half)%andb_prop.
    assert (Party : each i below parties I, is_party_corrected (members (in_party I i)) (Z.of_nat (J i)) = true)
      by apply (all_list_of _ _ Parties).
    unfold is_party_corrected, len_of in Party. cbv zeta in Party.
    assert (Order : forall A B a b, outrank A B = true -> (a < m)%nat -> (b < m)%nat ->
                      In (runner a) A -> In (runner b) B -> votes I b <= votes I a).
    { intros A B a b H La Lb Ia Ib. rewrite !Votes by easy. apply (proj1 (of_integer_le _ _)), (outrank_true A B H _ _ Ia Ib). }
    clear Parties. split.
    1, 2: intros i H%Party; rewrite !map_id, !length_members in H; repeat apply andb_prop in H as (H & ?);
          apply Nat2Z.inj, Z.eqb_eq; assumption.
    2, 3: intros a La b Lb; pose proof (Party _ (has_party I Formed a La)) as H; rewrite !map_id in H;
          apply andb_prop in H as (((_ & Top)%andb_prop & _)%andb_prop & Substitutes); intros.
    2: apply (Order _ _ a b Top). 6: apply (Order _ _ a b Substitutes).
    2-9: clear Top Substitutes Half Worst Leaving; try easy; apply in_members; cbn; (easy || sets).
    - intros c L. pose proof (Party _ (has_party I Formed c L)) as H. rewrite !map_id in H.
      apply andb_prop in H as ((_ & Entering)%andb_prop & _). clear Half Worst. split; intros.
      + apply all_of_map with (a := runner c) in Entering; [| apply in_members]; clear Leaving; cbn in *; (easy || sets).
      + apply all_of_map with (a := runner c) in Leaving; [| apply in_everyone]; clear Entering; cbn in *; (easy || sets).
    - intros a La b Lb. intros. apply (Order _ _ a b Worst); clear Half Worst Leaving; try easy; apply in_everyone; cbn; (easy || sets).
    - unfold len_of in Half. rewrite length_everyone in Half. clear Worst Leaving. change (size I _) with (size I (of_type I over ∩ last)) in Half. lia.
  Qed.
End Run.

(** If some set is where the loop must arrive, the loop is never stuck on its way there. *)
Lemma reaches I J over E : well_formed I -> total (parties I) J = house I -> has_seats I J (oblivious I J) ->
  arrived I J over E -> exists E', algorithm_1 I J E' /\ same I E' E.
Proof.
  intros Formed Total Start Arrived. pose proof Arrived as (WayE & Held).
  assert (Many : (half_up I <= size I (of_type I over ∩ oblivious I J))%nat).
  { rewrite <- Held. apply size_le. intros c L. pose proof (only_leave _ _ _ _ WayE c L). sets. }
  destruct (ends I J over Formed Total Start) as (E' & Run); [| easy |].
  - intros X leaving Way More (L & In & Worst). pose proof (has_party I Formed _ L) as Lp.
    assert (Out : E leaving = false).
    { destruct (size_less I (of_type I over ∩ E) (of_type I over ∩ X)) as (c & Lc & ? & ?); [lia |].
      generalize (Worst c Lc) (worst_leave _ _ _ _ WayE leaving L c Lc) (only_leave _ _ _ _ Way c Lc) (only_leave _ _ _ _ Way _ L).
      destruct (Nat.eq_dec c leaving) as [-> | N%(ranks_differ I Formed c leaving Lc L)]; sets. }
    assert (seats I E (party I leaving) over < seats I X (party I leaving) over)%nat.
    { apply (size_lt _ _ _ leaving); try sets. intros d Ld.
      destruct (further I J over Formed Total Start X E Way WayE ltac:(lia) d Ld) as (? & _). sets. }
    generalize (keeps_seats _ _ _ _ Way _ Lp) (keeps_seats _ _ _ _ WayE _ Lp) (seats_in_supply I E (party I leaving) (other over)).
    rewrite !(seats_in_party _ _ _ over). lia.
  - exists E'. split; [exists over; split; [now apply over_has_half | easy] |].
    apply (one_arrival I J over); auto. eapply arrives; eauto using starts.
Qed.

Theorem kernel_greedy : Kernel_greedy.
Proof.
  intros I whole_votes over first last J Formed Votes Total [First Last Changes Top Substitutes Leavers Half]%accepted; auto.
  (* Among equals, rank those who stay first, then those who leave, then those who enter. *)
  destruct (ranking_exists I (fun c => 2 * one_if (negb (first c)) + one_if (negb (last c)))%nat) as (ranks & Formed' & Class);
    try apply Formed.
  set (G := revoted I (votes I) ranks) in *.
  assert (Before : forall a b, (a < candidates I)%nat -> (b < candidates I)%nat -> (ranks b < ranks a)%nat ->
            votes I b <= votes I a -> (2 * one_if (negb (first b)) + one_if (negb (last b)) <= 2 * one_if (negb (first a)) + one_if (negb (last a)))%nat).
  { intros a b La Lb ? Order. specialize (Class a La b Lb Order). lia. }
  pose proof (oblivious_seats G J Formed' (seats_fit I J first First)) as Start.
  assert (Same : same G (oblivious G J) first).
  { intros c L. pose proof (has_party I Formed c L) as Lp.
    assert (Closed : closed G (in_party I (party I c)) first).
    { intros a La b Lb ? ? Fa Better. suppose_not Fb.
      specialize (Before a b La Lb Better (Top a La b Lb ltac:(sets) Fa ltac:(sets))). clear - Before Fa Fb. lia. }
    assert (Sizes : size G (in_party I (party I c) ∩ oblivious G J) = size G (in_party I (party I c) ∩ first))
      by exact (eq_trans (Start _ Lp) (eq_sym (First _ Lp))).
    apply eq_true_iff_eq. split; apply (nested G Formed' (in_party I (party I c)));
      try apply (oblivious_closed G); try rewrite Sizes; try easy; apply Nat.eqb_refl. }
  destruct (reaches G J over last Formed' Total Start) as (E & ? & ?); [| now exists ranks, E].
  split; [split; [exact Last | ..] | rewrite Total in Half; exact Half].
  1, 2: intros c L; rewrite Same by easy; specialize (Changes c L); cbn [G type_of revoted]; clear - Changes; lia.
  - intros a La b Lb. unfold both. rewrite !Same by easy. change (of_type G) with (of_type I). intros Da Db Stays Better.
    suppose_not Leaves. specialize (Before a b La Lb Better (Leavers a La b Lb ltac:(sets) Stays ltac:(sets) ltac:(sets))). sets.
  - intros i a La b Lb. change (cell G) with (cell I). intros Da Db In Better. suppose_not Out.
    assert (Fb : first b = false) by (destruct (Changes b Lb); sets).
    assert (Order : votes I b <= votes I a).
    { destruct (first a) eqn:Fa; [apply Top | apply Substitutes]; (easy || sets). }
    specialize (Before a b La Lb Better Order). sets.
Qed.
