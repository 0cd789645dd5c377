(** The kernel's trees and conditions. *)

From Seatproof Require Export KernelBounds.
Local Open Scope Z_scope.

Lemma all_true_app x a b : all_true x a -> all_true x b -> all_true x (a ++ b).
Proof. intros A B atom [Here | Here]%in_app_or; auto. Qed.

Lemma all_true_one x atom : 0 <= value x atom -> all_true x (atom :: nil).
Proof. now intros Holds other [<- | []]. Qed.

Lemma get_weighted_sum weights atoms v : get (Form_terms (weighted_sum weights atoms)) v =
  sum_of (map (fun '(weight, atom) => weight * get (Form_terms atom) v) (combine weights atoms)).
Proof.
  cbn [weighted_sum Form_terms]. apply get_dict_of. revert weights.
  induction atoms as [| atom atoms IH]; intros [| weight weights] Missing; try easy.
  cbn [flat_map combine map] in *. rewrite map_id, in_app_iff in Missing.
  rewrite sum_cons, get_missing, IH by tauto. ring.
Qed.

Lemma weighted_sum_holds x weights atoms :
  (forall weight, In weight weights -> 0 <= weight) -> all_true x atoms -> 0 <= value x (weighted_sum weights atoms).
Proof.
  assert (Nothing : forall ws fs, combine ws fs = nil -> value x (weighted_sum ws fs) = 0).
  { intros ws fs None. unfold value. rewrite (effect_multiple x _ 0 (variable_form 0)).
    - cbn [weighted_sum Form_constant]. now rewrite None.
    - intros v. now rewrite get_weighted_sum, None. }
  revert atoms. induction weights as [| weight weights IH]; intros [| atom atoms] Signs Atoms; try now rewrite Nothing.
  assert (Step : value x (weighted_sum (weight :: weights) (atom :: atoms)) =
                 weight * value x atom + value x (weighted_sum weights atoms)).
  { unfold value. rewrite (effect_linear x _ weight atom 1 (weighted_sum weights atoms)).
    - cbn [weighted_sum Form_constant combine map]. rewrite sum_cons. ring.
    - intros v. rewrite !get_weighted_sum. cbn [combine map]. rewrite sum_cons. ring. }
  rewrite Step. apply Z.add_nonneg_nonneg; [apply Z.mul_nonneg_nonneg | apply IH]; unfold all_true in *; auto with datatypes.
Qed.

Lemma impossible_is_right x atoms weights bound :
  is_bound x bound -> are_impossible atoms weights bound = true -> ~ all_true x atoms.
Proof.
  intros Bound (Signs & Negated)%andb_prop Atoms.
  assert (Sum : 0 <= value x (weighted_sum weights atoms)).
  { apply weighted_sum_holds; [| easy]. intros weight Here%(all_of_map _ _ Signs). lia. }
  specialize (Bound (negation (weighted_sum weights atoms))). rewrite value_negation in Bound. lia.
Qed.

Theorem kernel_tree : Kernel_tree.
Proof.
  intros tree cast bound x Bound Votes_left.
  assert (Path : all_true x nil) by easy. revert Path. generalize (@nil Form).
  induction tree as [atom where_holds IH_holds where_fails IH_fails | run | weights entries]; intros path Path Valid.
  - apply andb_prop in Valid as (Valid_holds & Valid_fails). cbn [cases_of].
    destruct (Z_le_gt_dec 0 (value x atom)) as [Holds | Fails].
    + destruct (IH_holds _ (all_true_app _ _ _ Path (all_true_one _ _ Holds)) Valid_holds) as (case & Here & Met).
      exists case. split; [apply in_or_app; now left | easy].
    + assert (Negation : 0 <= value x (negation atom)) by (rewrite value_negation; lia).
      destruct (IH_fails _ (all_true_app _ _ _ Path (all_true_one _ _ Negation)) Valid_fails) as (case & Here & Met).
      exists case. split; [apply in_or_app; now right | easy].
  - exists (make_Case run path). split; [now left | easy].
  - destruct (impossible_is_right x _ _ _ Bound Valid). apply all_true_app; [easy |].
    intros atom (entry & <- & _)%in_map_iff. exact (Votes_left entry).
Qed.

(** * Conditions *)

Lemma by_parts (P : Condition -> Prop) :
  (forall f, P (make_Atom f)) -> (forall needed parts, Forall P parts -> P (make_AtLeast needed parts)) -> forall c, P c.
Proof.
  intros Atom AtLeast. fix Smaller 1. intros [f | needed parts]; [apply Atom | apply AtLeast].
  induction parts as [| part parts IH]; constructor; [apply Smaller | exact IH].
Qed.

Definition holding x parts := sum_of (map (fun part => Z.b2z (is_met x part)) parts).

Lemma holding_cons x part parts : holding x (part :: parts) = Z.b2z (is_met x part) + holding x parts.
Proof. easy. Qed.

Lemma holds_at_least x needed parts : is_met x (make_AtLeast needed parts) = (needed <=? holding x parts).
Proof. easy. Qed.

Lemma holds_opposite x c : is_met x (opposite c) = negb (is_met x c).
Proof.
  induction c as [f | needed parts Parts] using by_parts; cbn [opposite].
  - cbn [is_met]. rewrite value_negation. lia.
  - assert (Others : holding x (map (fun part => opposite part) parts) = len_of parts - holding x parts).
    { induction Parts as [| part parts First _ IH]; [easy |].
      cbn [map]. rewrite !holding_cons, len_cons, First, IH. destruct (is_met x part); cbn [negb Z.b2z]; ring. }
    rewrite !holds_at_least, Others. lia.
Qed.

Lemma any_of_map {A} (p : A -> bool) l : any_of (map p l) = true -> exists a, In a l /\ p a = true.
Proof. induction l as [| a l IH]; [easy |]. intros [First | (b & Later & Holds)%IH]%orb_prop; cbn; eauto. Qed.

Lemma follows_from_is_right x known atom : follows_from known atom = true -> value x known <= value x atom.
Proof.
  intros (Constants & Terms)%andb_prop. unfold value. rewrite (effect_multiple x known 1 atom); [lia |].
  intros v. rewrite (equal_dicts_agree _ _ v Terms). ring.
Qed.

Theorem kernel_shown : Kernel_shown.
Proof.
  intros x c path bound. split; [apply holds_opposite |]. intros Bound Path.
  induction c as [f | needed parts Parts] using by_parts; cbn [is_shown].
  - cbn [is_met]. intros [(known & Known%Path & Follows%(follows_from_is_right x))%any_of_map | Bounded]%orb_prop.
    + lia.
    + specialize (Bound f). lia.
  - assert (Fewer : sum_of (map (fun part => if is_shown part path bound then 1 else 0) parts) <= holding x parts).
    { induction Parts as [| part parts First _ IH]; [easy |]. cbn [map]. rewrite sum_cons, holding_cons.
      apply Z.add_le_mono; [| easy]. destruct (is_shown part path bound); [now rewrite First | now destruct (is_met x part)]. }
    rewrite holds_at_least. lia.
Qed.

Lemma holds_at_least_zero x f : is_met x (at_least_zero f) = (0 <=? value x f).
Proof. cbn [at_least_zero is_met]. pose proof (lowest_terms_agree x f). lia. Qed.

Lemma holds_above_zero x f : is_met x (above_zero f) = (0 <? value x f).
Proof. unfold above_zero. rewrite holds_at_least_zero, value_shifted. lia. Qed.

Lemma holding_is_limited x parts : holding x parts <= len_of parts.
Proof. induction parts as [| part parts IH]; [easy |]. rewrite holding_cons, len_cons. destruct (is_met x part); cbn [Z.b2z]; lia. Qed.

Lemma each_holds x parts : is_met x (all_hold parts) = true -> forall part, In part parts -> is_met x part = true.
Proof.
  unfold all_hold. rewrite holds_at_least, Z.leb_le. induction parts as [| first parts IH]; [easy |].
  rewrite holding_cons, len_cons. pose proof (holding_is_limited x parts) as Limited.
  destruct (is_met x first) eqn:First; cbn [Z.b2z]; [| lia]. intros All part [<- | Later]; [easy | apply IH; [lia | easy]].
Qed.

Lemma either_holds x a b : is_met x (any_holds (a :: b :: nil)) = true -> is_met x a = true \/ is_met x b = true.
Proof. unfold any_holds. rewrite holds_at_least, !holding_cons. destruct (is_met x a), (is_met x b); auto. Qed.
