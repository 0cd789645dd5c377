(** Theorems 1 and 2, and Lemmas 4 and 5. *)

From Seatproof Require Export Correction.

Lemma arrived_closed I J over E i t : well_formed I -> total (parties I) J = house I -> has_seats I J (oblivious I J) ->
  arrived I J over E -> closed I (cell I i t) E.
Proof.
  intros Formed Total Start (Way & _) a La b Lb ? ? Ea Better. suppose_not Eb.
  destruct (passed_over I J over Formed Total Start E a b) as (? & ? & _); (easy || sets).
Qed.

(** The paper's proof passes over this step. If c lost the seat, a cycle would run through c's party p and another,
    q. In each of them someone is passed over, before or after, and the two can't both be for parity. *)
Lemma correction_is_monotone I c votes' rank' J K over over' E E' :
  let G := revoted I votes' rank' in
  well_formed I -> increment I c votes' rank' ->
  total (parties I) J = house I -> total (parties I) K = house I ->
  has_seats I J (oblivious I J) -> has_seats G K (oblivious G K) ->
  (J (party I c) <= K (party I c))%nat -> (each i below parties I, i <> party I c -> K i <= J i)%nat ->
  arrived I J over E -> arrived G K over' E' -> E c = true -> E' c = true.
Proof.
  intros G Formed Raised TotalJ TotalK StartJ StartK Own Others Before After Was. suppose_not Is.
  pose proof Raised as (Formed' & L & _). pose proof (has_party I Formed c L) as Lp.
  pose proof (cell_shrinks I c votes' rank' Formed Raised E E' (arrived_closed I J over E _ _ Formed TotalJ StartJ Before)
                (arrived_closed G K over' E' _ _ Formed' TotalK StartK After) Was ltac:(lia)) as Loss.
  destruct Before as (Way & Held), After as (Way' & Held').
  assert (Seats : has_seats I J E) by apply Way. assert (Seats' : has_seats I K E') by apply Way'.
  pose proof (passed_over I J over Formed TotalJ StartJ E) as Passed.
  pose proof (passed_over G K over' Formed' TotalK StartK E') as Passed'. cbn [G candidates party type_of rank revoted] in Passed'.
  change (size I (of_type I over' ∩ E') = half_up I) in Held'.
  pose proof (raised_order I c votes' rank' Formed Raised) as Forth.
  pose proof (raised_order_back I c votes' rank' Formed Raised) as Back.
  set (t := type_of I c) in *.
  assert (Row : forall X N i u, has_seats I N X -> (i < parties I -> seats I X i u + seats I X i (other u) = N i)%nat).
  { intros X N i u H Li. now rewrite <- seats_in_party, H. }
  destruct (size_less I (cell I (party I c) (other t) ∩ E) (cell I (party I c) (other t) ∩ E')) as (d & Ld & Ed & Ed').
  { generalize (Row E J _ t Seats Lp) (Row E' K _ t Seats' Lp). unfold seats in *. lia. }
  assert (Nd : d <> c) by (intros ->; sets).
  (* Either c is passed over for d afterwards, or d for c before. *)
  assert (Cases : (t = over' /\ each e below candidates I, type_of I e = t -> E' e = true -> rank' e < rank' c)%nat \/
                  (t <> over /\ each g below candidates I, type_of I g <> t -> E g = true -> rank I g < rank I d)%nat).
  { destruct (ranks_differ I Formed c d) as [Better | Worse]; [lia .. | left | right].
    - destruct (Passed' d c Way' Ld L) as (<- & _ & Stay); [sets .. | auto | auto].
    - destruct (Passed c d Way L Ld) as (? & ? & Stay); [sets .. |]. split; [easy |]. intros. apply Stay; (easy || sets). }
  destruct (claim_1 (parties I) (seats I E) (seats I E') t (party I c)) as (q & Lq & Nq & _ & _ & Down & Up); auto.
  { now rewrite (Row E J _ true), (Row E' K _ true). }
  { intros i Li Ni. rewrite (Row E J _ true), (Row E' K _ true); auto. }
  { rewrite <- !seats_of_type by easy.
    pose proof (house_filled I Formed J E t Seats). pose proof (house_filled I Formed K E' t Seats').
    clear - H H0 Held Held' TotalJ TotalK Cases. unfold half_up in *.
    destruct Cases as [(N & _) | (N & _)], t, over, over'; cbn [negb] in *; lia. }
  destruct (size_less _ _ _ Up) as (e & Le & Ee & Ee'). destruct (size_less _ _ _ Down) as (g & Lg & Eg' & Eg).
  assert (Ne : e <> c) by (intros ->; sets). assert (Ng : g <> c) by (intros ->; sets).
  clear Row Loss Up Down Held Held' Own Others TotalJ TotalK.
  destruct (ranks_differ I Formed e g Le Lg) as [Better | Better]; [intros ->; sets | |].
  - destruct (Passed g e Way Lg Le) as (Te & _ & Stay); [sets .. |].
    destruct Cases as [(_ & Stay') | (? & _)]; [| sets].
    generalize (Stay c L) (Stay' e Le) (Forth c e L Le Ne). sets.
  - destruct (Passed' e g Way' Le Lg) as (Tg & _ & Stay'); [sets .. | auto |].
    destruct Cases as [(? & _) | (_ & Stay)]; [sets |].
    generalize (Stay g Lg) (Stay' d Ld) (Forth g d Lg Ld Nd). sets.
Qed.

Lemma scaled_run α I J E : algorithm_1 I J E <-> algorithm_1 (scaled α I) J E.
Proof.
  assert (H : forall over X, correction I over X E <-> correction (scaled α I) over X E).
  { split; (induction 1; [now apply stop | eapply swap; eassumption]). }
  split; intros (over & Over & Run%H); now exists over.
Qed.

Theorem theorem_1 : Theorem_1.
Proof.
  intros γ I G Formed Supply.
  assert (Valid : valid_on γ (greedy γ) I).
  { split; [intros E; now apply greedy_feasible |]. intros (_ & _ & J & Lawful & _).
    destruct (run_exists I J Formed Supply (proj1 Lawful)) as (E & Run). now exists E, J. }
  split; [easy | split; [| split]].
  - intros V Marks Feasible. split; [apply Valid; now exists V |]. intros E (K & LawfulK & Run).
    destruct Feasible as (Parity & J & Lawful & Seats).
    pose proof (marks_seats I Formed γ V J K G Marks Lawful Seats LawfulK) as SeatsK.
    assert (Same : same I (oblivious I K) V).
    { intros c L. pose proof (has_party I Formed c L) as Lp.
      pose proof (supplied_start I K Formed Supply (proj1 LawfulK) _ Lp). specialize (SeatsK _ Lp).
      apply eq_true_iff_eq. split; apply (nested I Formed (in_party I (party I c)));
        auto using oblivious_closed, marks_closed; sets. }
    rewrite (run_with_parity I K E); auto. apply (parity_same I V); [intros c L; now rewrite Same | easy].
  - intros α E Pos. split; intros (J & Lawful%(scaled_seats γ α) & Run%(scaled_run α)); try easy; now exists J.
  - intros c votes' rank' E Raised_I Raised Can (J & Lawful & Run). pose proof Raised as (Formed' & _).
    destruct (raised_seats I c votes' rank' Formed Raised γ J) as (K & LawfulK & Own & Others); auto.
    destruct (run_exists Raised_I K Formed' Supply (proj1 LawfulK)) as (E' & Run'). exists E'. split; [now exists K |].
    destruct (run_arrives I J Formed Supply (proj1 Lawful) E Run) as (over & _ & Before).
    destruct (run_arrives Raised_I K Formed' Supply (proj1 LawfulK) E' Run') as (over' & _ & After).
    apply (correction_is_monotone I c votes' rank' J K over over'); auto;
      try apply supplied_start; auto; (apply Lawful || apply LawfulK).
Qed.

(** Exchanging candidates for ones with no more votes adds none. *)
Lemma exchange_votes I D X Y : well_formed I -> size I (D ∩ X) = size I (D ∩ Y) ->
  (each b below candidates I, each a below candidates I,
     (D ∩ Y ∩ outside X) b = true -> (D ∩ X ∩ outside Y) a = true -> votes I b <= votes I a) ->
  votes_of I (D ∩ Y) <= votes_of I (D ∩ X).
Proof.
  intros Formed Size Order. destruct (separate _ _ _ _ _ (- (1)) Order) as (level & _ & Between).
  { intros a L _. assert (0 <= votes I a) by now apply Formed. lra. }
  assert (H : votes_of I (D ∩ Y) + level * size I (D ∩ X) <= votes_of I (D ∩ X) + level * size I (D ∩ Y));
    [| rewrite Size in H; lra].
  unfold votes_of, size. rewrite <- !sum_total, <- !sum_scale, <- !sum_add. apply sum_le. intros c (Low & High)%Between.
  unfold both, outside in *. pose proof of_nat_0 as Zero. assert (One : of_nat 1 == 1) by arith.
  destruct (D c), (X c), (Y c); cbn in *; rewrite ?Zero, ?One;
    try specialize (Low eq_refl); try specialize (High eq_refl); lra.
Qed.

Theorem theorem_2 : Theorem_2.
Proof.
  intros γ I J E rival Formed Supply (Total & _) Run Parity Seats T. subst T.
  pose proof (supplied_start I J Formed Supply Total) as Start.
  destruct (run_arrives I J Formed Supply Total E Run) as (over & _ & Way & Held).
  apply (parity_iff I Formed J rival over Seats Total) in Parity.
  (* A rival that keeps all who stay has no room for another of their type. *)
  assert (Full : (each e below candidates I, type_of I e = over -> E e = true -> rival e = true) ->
                 each b below candidates I, type_of I b = over -> rival b = true -> E b = true).
  { intros Keeps b Lb ? ?. suppose_not Out.
    assert (size I (of_type I over ∩ E) < size I (of_type I over ∩ rival))%nat; [| lia].
    apply (size_lt _ _ _ b); [intros e Le; specialize (Keeps e Le) | ..]; sets. }
  split.
  - intros limit Agree c L Above. suppose_not Differs.
    destruct (difference I J over Formed Total Start E c Way L Differs) as (b & Lb & ? & ? & ? & ? & Stay).
    assert (E b = true); [| lia]. apply Full; [intros e Le Te Ee | easy | easy | rewrite Agree; lia].
    specialize (Stay e Le Te Ee). rewrite Agree by lia. now apply (only_leave _ _ _ _ Way).
  - intros As_long.
    assert (Keeps : each e below candidates I, type_of I e = over -> E e = true -> rival e = true).
    { intros e Le Te Ee. rewrite (As_long (S (rank I e))); [now apply (only_leave _ _ _ _ Way) | | easy | lia].
      intros c L Above. suppose_not Differs.
      destruct (difference I J over Formed Total Start E c Way L Differs) as (b & _ & _ & _ & _ & ? & Stay).
      specialize (Stay e Le Te Ee). lia. }
    rewrite (votes_by_party I Formed rival), (votes_by_party I Formed E). apply sum_le. intros i Li.
    apply exchange_votes; [easy | now rewrite Seats, (keeps_seats _ _ _ _ Way) |]. intros b Lb a La ? ?.
    apply better_votes; auto. generalize (Full Keeps b Lb) (Keeps a La) (best_enter _ _ _ _ Way i a La b Lb).
    destruct (ranks_differ I Formed a b); [easy | easy | intros -> | |]; sets.
Qed.

Theorem lemma_4 : Lemma_4.
Proof.
  intros γ I J E Formed Supply Lawful Run Not. pose proof (proj1 Lawful) as Total.
  pose proof (supplied_start I J Formed Supply Total) as Start.
  destruct (run_arrives I J Formed Supply Total E Run) as (over & _ & Way & _).
  destruct (all_or_some (candidates I) (fun c => E c = oblivious I J c)) as [Same | (d & Ld & Differs)].
  { destruct Not. apply (parity_same I E _ Same), (greedy_feasible γ); auto. now exists J. }
  destruct (best_exists I (fun c => xorb (E c) (oblivious I J c)) d Ld ltac:(lia)) as (c & First). exists c.
  split; [easy |]. destruct First as (L & Here & Best).
  destruct (difference I J over Formed Total Start E c Way L ltac:(lia)) as (b & Lb & _ & ? & ? & ? & _).
  specialize (Best b Lb). pose proof (ranks_differ I Formed b c Lb L). now replace c with b by lia.
Qed.

Theorem lemma_5 : Lemma_5.
Proof.
  intros γ I J E over c Formed Supply (Total & _) Run Not Over (L & Here & _) d Ld In.
  destruct (run_arrives I J Formed Supply Total E Run) as (over' & Over' & Way & _).
  rewrite (one_over I J Formed Supply Total over' over) in Way by easy.
  destruct (difference I J over Formed Total (supplied_start I J Formed Supply Total) E c Way L ltac:(lia))
    as (b & _ & _ & _ & _ & ? & Stay).
  specialize (Stay d Ld). sets.
Qed.
