(** Sets of candidates: their sizes, their votes, and their top members. *)

From Seatproof Require Export Divisors.
From Coq Require Import ZifyClasses.

#[export] Instance one_if_for_lia : UnOp one_if := { TUOp := Z.b2z; TUOpInj := ltac:(now intros []) }.
Add Zify UnOp one_if_for_lia.

(** [sets] settles a goal about who is in which set. It puts in what is known first, since lia tries both values
    of each truth value that is left. *)
Ltac put_in_known :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : true = false |- _ => discriminate H
  | H : false = true |- _ => discriminate H
  | H : ?a = ?a |- _ => clear H
  | H : _ && _ = true |- _ => apply andb_prop in H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : (_ =? _) = true |- _ => apply Nat.eqb_eq in H
  | H : eqb _ _ = true |- _ => apply eqb_prop in H
  | H : _ <> true |- _ => apply not_true_is_false in H
  | H : @eq bool (?f ?c) _ |- _ =>
      lazymatch f with andb _ => fail | negb => fail | eqb _ => fail | xorb _ => fail | Nat.eqb _ => fail
                     | Nat.ltb _ => fail | _ => rewrite ?H in *; clear H end
  end.
Ltac sets := intros; unfold cell, both, in_party, of_type, outside in *; put_in_known; (congruence || lia).

Definition seats I (E : set) i t : nat := size I (cell I i t ∩ E).
Definition half_up I : nat := ((house I + 1) / 2)%nat.

Section Sizes.
  Variable I : instance.
  Notation m := (candidates I).

  Lemma size_le A B : (each c below m, A c = true -> B c = true) -> (size I A <= size I B)%nat.
  Proof. intros H. apply total_le. intros c L. specialize (H c L). lia. Qed.
  Lemma size_ext A B : same I A B -> size I A = size I B.
  Proof. intros H. apply total_ext. intros c L. now rewrite H. Qed.
  Lemma size_lt A B c :
    (each d below m, A d = true -> B d = true) -> (c < m)%nat -> A c = false -> B c = true -> (size I A < size I B)%nat.
  Proof. intros H L ? ?. apply (total_lt _ _ _ c); [intros d Ld; specialize (H d Ld) | |]; lia. Qed.
  Lemma size_less A B : (size I A < size I B)%nat -> some c below m, A c = false /\ B c = true.
  Proof. intros (c & L & H)%total_less. exists c. lia. Qed.
  Lemma size_exchange A B c :
    (size I B <= size I A)%nat -> (c < m)%nat -> A c = false -> B c = true -> some d below m, A d = true /\ B d = false.
  Proof. intros H L ? ?. destruct (total_exchange _ _ _ c H L) as (d & ?); [| exists d]; lia. Qed.
  Lemma size_add A B C :
    (each c below m, one_if (A c) = one_if (B c) + one_if (C c))%nat -> size I A = (size I B + size I C)%nat.
  Proof. intros H. unfold size. rewrite <- total_add. now apply total_ext. Qed.
  Lemma size_none A : (each c below m, A c = false) -> size I A = O.
  Proof. intros H. rewrite (size_ext A (fun _ => false) H). unfold size. rewrite total_const. cbn. lia. Qed.
  Lemma size_one c : (c < m)%nat -> size I (Nat.eqb c) = 1%nat.
  Proof. apply total_single. Qed.

  Lemma seats_in_party E i t : size I (in_party I i ∩ E) = (seats I E i t + seats I E i (other t))%nat.
  Proof. apply size_add. intros. sets. Qed.
  Lemma seats_in_supply E i t : (seats I E i t <= size I (cell I i t))%nat.
  Proof. apply size_le. intros. sets. Qed.
  Lemma parity_same A B : same I A B -> parity I A -> parity I B.
  Proof.
    intros H. unfold parity. now rewrite !(size_ext (_ ∩ A) (_ ∩ B)) by (intros c L; unfold both; now rewrite H).
  Qed.

  Lemma best_exists D c : (c < m)%nat -> D c = true -> exists b, best I D b.
  Proof.
    intros L In. destruct (least m (fun c => D c = true) (fun c => rank I c)) as [No | (b & ? & ? & Min)].
    - now destruct (No c).
    - exists b. repeat split; auto. intros. apply of_nat_le. auto.
  Qed.
  Lemma worst_exists D c : (c < m)%nat -> D c = true -> exists b, worst I D b.
  Proof.
    intros L In. destruct (least m (fun c => D c = true) (fun c => - rank I c)) as [No | (b & ? & ? & Min)].
    - now destruct (No c).
    - exists b. repeat split; auto. intros d Ld Dd. apply of_nat_le. specialize (Min d Ld Dd). lra.
  Qed.

  (** Within D, whoever outranks a member of X is in X. *)
  Definition closed (D X : set) :=
    each c below m, each d below m, D c = true -> D d = true -> X c = true -> (rank I d < rank I c)%nat -> X d = true.

  Lemma top_closed D k : closed D (top I D k).
  Proof.
    intros c Lc d Ld Dc Dd Top Better. unfold top in *.
    pose proof (size_le (D ∩ fun e => rank I e <? rank I d) (D ∩ fun e => rank I e <? rank I c) ltac:(intros; sets)). lia.
  Qed.

  Hypothesis Formed : well_formed I.

  Lemma has_party c : (c < m -> party I c < parties I)%nat.
  Proof. apply Formed. Qed.
  Lemma ranks_differ c d : (c < m -> d < m -> c <> d -> rank I c < rank I d \/ rank I d < rank I c)%nat.
  Proof. intros Lc Ld. destruct Formed as (_ & _ & Distinct & _). specialize (Distinct c Lc d Ld). lia. Qed.
  Lemma better_votes c d : (c < m)%nat -> (d < m)%nat -> (rank I c < rank I d)%nat -> votes I d <= votes I c.
  Proof. intros Lc Ld ?. suppose_not N. destruct Formed as (_ & _ & _ & R). specialize (R d Ld c Lc ltac:(lra)). lia. Qed.

  Lemma size_by_party A : size I A = total (parties I) (fun i => size I (in_party I i ∩ A)).
  Proof.
    unfold size. rewrite total_swap. apply total_ext. intros c L%has_party.
    rewrite <- (total_single _ _ (one_if (A c)) L). apply total_ext. intros i _. unfold both, in_party.
    now destruct (_ =? _).
  Qed.
  Lemma seats_of_type E t : size I (of_type I t ∩ E) = total (parties I) (fun i => seats I E i t).
  Proof. rewrite size_by_party. apply total_ext. intros. apply size_ext. intros c _. sets. Qed.
  Lemma house_filled J E t :
    has_seats I J E -> (size I (of_type I t ∩ E) + size I (of_type I (other t) ∩ E) = total (parties I) J)%nat.
  Proof.
    intros H. rewrite !seats_of_type, <- total_add. apply total_ext. intros i L. now rewrite <- seats_in_party, H.
  Qed.
  Lemma parity_iff J E t : has_seats I J E -> total (parties I) J = house I ->
    (parity I E <-> house I / 2 <= size I (of_type I t ∩ E) <= half_up I)%nat.
  Proof. intros H%(house_filled J E true) Total. unfold parity, half_up. cbn [negb] in H. destruct t; lia. Qed.

  Lemma top_size D k : size I (top I D k) = min k (size I D).
  Proof.
    (* Count down the ranking: each rank adds at most one member. *)
    set (above r := fun c => rank I c <? r).
    assert (Step : forall r, size I (top I D k ∩ above r) = min k (size I (D ∩ above r))).
    { induction r as [| r IH]; [rewrite !size_none by (intros; unfold above; sets); lia |].
      destruct (decide (some c below m, rank I c = r /\ D c = true)) as [(c & L & <- & Dc) | No].
      - assert (Add : forall A, size I (A ∩ above (S (rank I c))) = (size I (A ∩ above (rank I c)) + one_if (A c))%nat).
        { intros A. unfold size. rewrite <- (total_single m c (one_if (A c)) L), <- total_add. apply total_ext.
          intros d Ld. pose proof (ranks_differ c d L Ld). unfold above. destruct (Nat.eqb_spec c d) as [<- |]; sets. }
        rewrite !Add, IH. unfold top, above. lia.
      - assert (Skip : forall A, (forall c, A c = true -> D c = true) -> size I (A ∩ above (S r)) = size I (A ∩ above r)).
        { intros A Sub. apply size_ext. intros c L. specialize (Sub c).
          assert (~ (rank I c = r /\ D c = true)) by eauto. unfold above. sets. }
        rewrite !Skip; auto. unfold top. lia. }
    assert (All : forall A, size I (A ∩ above (S (total m (rank I)))) = size I A).
    { intros A. apply size_ext. intros c L%(total_member m (rank I)). unfold above. sets. }
    now rewrite <- All, Step, All.
  Qed.

  (** Of two closed sets, the smaller lies in the larger. *)
  Lemma nested D X Y : closed D X -> closed D Y -> (size I (D ∩ X) <= size I (D ∩ Y))%nat ->
    each c below m, D c = true -> X c = true -> Y c = true.
  Proof.
    intros CX CY Size c L Dc Xc. suppose_not Yc.
    destruct (size_exchange (D ∩ Y) (D ∩ X) c) as (d & Ld & ? & ?); try sets.
    specialize (CX c L d Ld). specialize (CY d Ld c L).
    destruct (ranks_differ c d); [easy | easy | intros <- | |]; sets.
  Qed.

  Lemma elected_closed x i t : closed (cell I i t) (elected I x).
  Proof.
    intros c Lc d Ld Dc Dd. unfold elected.
    replace (party I c) with i by sets. replace (party I d) with i by sets.
    replace (type_of I c) with t by sets. replace (type_of I d) with t by sets. now apply top_closed.
  Qed.
  Lemma elected_seats x i t : (x i t <= size I (cell I i t))%nat -> seats I (elected I x) i t = x i t.
  Proof.
    intros Room. rewrite <- (Nat.min_l _ _ Room), <- top_size. apply size_ext. intros c _. unfold both at 1.
    destruct (cell I i t c) eqn:In; [| unfold top; now rewrite In].
    unfold elected. replace (party I c) with i by sets. now replace (type_of I c) with t by sets.
  Qed.

  (** * Votes *)

  Lemma votes_nonneg A : 0 <= votes_of I A.
  Proof. apply sum_nonneg. intros c L. destruct (A c); [now apply Formed | lra]. Qed.
  Lemma votes_by_party A : votes_of I A == sum (parties I) (fun i => votes_of I (in_party I i ∩ A)).
  Proof.
    unfold votes_of. rewrite sum_swap. apply sum_ext. intros c L%has_party.
    rewrite <- (sum_single _ _ (if A c then votes I c else 0) L) at 1. apply sum_ext. intros i _. unfold both, in_party.
    destruct (_ =? _); cbn; lra.
  Qed.
  Lemma votes_are_marks V A : (each c below m, votes I c == one_if (V c)) -> votes_of I A == size I (A ∩ V).
  Proof.
    intros H. unfold size. rewrite <- sum_total. apply sum_ext. intros c L%H. unfold both. destruct (A c); cbn; arith.
  Qed.
  Lemma marks_closed V D : (each c below m, votes I c == one_if (V c)) -> closed D V.
  Proof.
    intros H c Lc d Ld _ _ Vc Better%better_votes; auto. rewrite !H, Vc in Better by easy.
    apply of_nat_le in Better. lia.
  Qed.

  (** Votes that are marks have their own party totals as the only lawful seats. *)
  Lemma marks_seats γ V J K : signposts γ -> (each c below m, votes I c == one_if (V c)) ->
    lawful_seats γ I J -> has_seats I J V -> lawful_seats γ I K -> has_seats I K V.
  Proof.
    intros G Marks (Total & _) Seats Lawful i L. rewrite Seats by easy. symmetry.
    apply (lemma_1_a γ (parties I) (party_votes I) J 1); [easy | lra | | now rewrite Total | easy].
    intros j Lj. unfold party_votes. rewrite (votes_are_marks V), Seats by easy. lra.
  Qed.
End Sizes.

Lemma scaled_votes α I A : votes_of (scaled α I) A == α * votes_of I A.
Proof. unfold votes_of. rewrite <- sum_scale. apply sum_ext. intros c _. cbn. destruct (A c); lra. Qed.

Lemma scaled_seats γ α I J : 0 < α -> (lawful_seats γ I J <-> lawful_seats γ (scaled α I) J).
Proof.
  intros Pos. unfold lawful_seats. rewrite (lemma_1_b _ _ _ _ _ α Pos).
  split; apply apportionment_ext; intros i _; [symmetry |]; apply scaled_votes.
Qed.

(** Any votes have a ranking, which can follow a given order among equals. *)
Lemma ranking_exists I (class : nat -> nat) :
  (0 < house I)%nat -> (each c below candidates I, (party I c < parties I)%nat /\ 0 <= votes I c) ->
  exists ranks, well_formed (revoted I (votes I) ranks) /\
    each c below candidates I, each d below candidates I,
      votes I d <= votes I c -> (class c < class d -> ranks c < ranks d)%nat.
Proof.
  intros House Sound. set (m := candidates I). set (width := S (total m class)).
  set (ahead c := size I (fun d => if less_than (votes I c) (votes I d) then true else false)).
  assert (Weak : forall c d, votes I d <= votes I c -> (ahead c <= ahead d)%nat).
  { intros. apply size_le. intros e _. destruct (less_than _ _), (less_than _ _); (easy || lra). }
  assert (Strict : each c below m, forall d, votes I d < votes I c -> (ahead c < ahead d)%nat).
  { intros c L d ?. apply (size_lt _ _ _ c); [intros e _ | easy | |]; repeat destruct (less_than _ _); (easy || lra). }
  assert (Narrow : each c below m, (class c < width)%nat) by (intros c L%(total_member m class); lia).
  assert (Digits : forall a b w x y : nat, (x < w -> a < b -> a * w + x < b * w + y)%nat) by nia.
  exists (fun c => ((ahead c * width + class c) * m + c)%nat). split; [split; [easy | split; [easy | split]] |]; cbn.
  - intros c Lc d Ld E. apply (f_equal (fun r => r mod m)) in E.
    now rewrite !(Nat.add_comm (_ * m)), !Nat.mod_add, !Nat.mod_small in E by (fold m in Lc, Ld; lia).
  - intros c Lc d Ld More. apply Digits, Digits; auto.
  - intros c Lc d Ld Order%Weak Before. apply Digits; [easy | nia].
Qed.

(** * Voting increments *)
Section Increment.
  Variables (I : instance) (c : nat) (votes' : nat -> number) (rank' : nat -> nat).
  Hypothesis Formed : well_formed I.
  Hypothesis Raised : increment I c votes' rank'.
  Let G := revoted I votes' rank'.

  Lemma raised_votes A : votes_of G A == votes_of I A + if A c then votes' c - votes I c else 0.
  Proof.
    destruct Raised as (_ & L & _ & Same & _). unfold votes_of. cbn.
    rewrite <- (sum_single _ c (if A c then _ else _) L), <- sum_add. apply sum_ext. intros d Ld.
    destruct (Nat.eqb_spec c d) as [<- |]; [destruct (A c) | specialize (Same d Ld ltac:(lia)); destruct (A d)]; lra.
  Qed.

  (** No one but c gets ahead of anyone. *)
  Lemma raised_order d e : (d < candidates I -> e < candidates I -> e <> c -> rank I d < rank I e -> rank' d < rank' e)%nat.
  Proof.
    intros Ld Le N Better. destruct Raised as (Formed' & L & More & Same & Order).
    destruct (Nat.eq_dec d c) as [-> |]; [| auto]. apply Formed'; auto. cbn.
    apply better_votes in Better; auto. specialize (Same e Le N). lra.
  Qed.
  Lemma raised_order_back d e :
    (d < candidates I -> e < candidates I -> d <> c -> rank' d < rank' e -> rank I d < rank I e)%nat.
  Proof.
    intros Ld Le N Better. pose proof (raised_order e d Le Ld N).
    destruct (ranks_differ I Formed d e); [easy | easy | intros -> | |]; lia.
  Qed.

  Lemma raised_seats γ J : signposts γ -> can_apportion γ G -> lawful_seats γ I J ->
    exists K, lawful_seats γ G K /\ (J (party I c) <= K (party I c))%nat /\
              each i below parties I, i <> party I c -> (K i <= J i)%nat.
  Proof.
    intros. apply (after_more_votes γ _ _ (party_votes G) (party_votes I)); auto.
    pose proof Raised as (_ & L & More & _). unfold party_votes.
    repeat split; [now apply (has_party I) | | intros; now apply votes_nonneg | intros i _ N];
      rewrite raised_votes; unfold in_party; cbn [G party revoted]; destruct (party I c =? _) eqn:?; (lra || lia).
  Qed.

  (** If c loses a seat, then so does c's cell. *)
  Lemma cell_shrinks E E' : let D := cell I (party I c) (type_of I c) in
    closed I D E -> closed G D E' -> E c = true -> E' c = false ->
    (seats I E' (party I c) (type_of I c) < seats I E (party I c) (type_of I c))%nat.
  Proof.
    intros D Before After Was Is. pose proof Raised as (Formed' & L & _). subst D.
    apply (size_lt _ _ _ c); try sets. intros d Ld In.
    assert (N : d <> c) by (intros ->; sets). specialize (Before c L d Ld). specialize (After d Ld c L).
    pose proof (raised_order_back d c Ld L N). pose proof (ranks_differ G Formed' d c Ld L N).
    cbn [G rank revoted] in *. sets.
  Qed.
End Increment.

Theorem claim_1 : Claim_1.
Proof.
  intros n before after t p L Loss Own Others Type_total.
  destruct (total_exchange n (fun i => after i t) (fun i => before i t) p) as (q & Lq & Gain); auto.
  assert (N : q <> p) by (intros ->; lia). specialize (Others q Lq N). exists q. unfold cycle. destruct t; cbn; lia.
Qed.
