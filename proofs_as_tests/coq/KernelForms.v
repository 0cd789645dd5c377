(** The kernel's forms: what each way of making one does to its value. *)

From Seatproof Require Export Lists DisputeStatements.
From Coq Require Znumtheory.
Local Open Scope Z_scope.

Lemma sum_cons a l : sum_of (a :: l) = a + sum_of l.
Proof. easy. Qed.

Lemma len_cons {A} (a : A) l : len_of (a :: l) = 1 + len_of l.
Proof. unfold len_of. cbn [length]. lia. Qed.

Lemma least_is_below l a : In a l -> min_of l <= a.
Proof.
  unfold min_of. generalize (hd 0 l). induction l as [| b l IH]; intros first; [easy |].
  intros [-> | Later%(IH first)]; cbn; lia.
Qed.

Lemma greatest_is_above l a : In a l -> a <= max_of l.
Proof.
  unfold max_of. generalize (hd 0 l). induction l as [| b l IH]; intros first; [easy |].
  intros [-> | Later%(IH first)]; cbn; lia.
Qed.

(** * Dicts *)

Lemma get_missing d v : ~ In v (keys d) -> get d v = 0.
Proof.
  induction d as [| (k, term) d IH]; [easy |]. cbn. intros Missing.
  destruct (Z.eqb_spec v k); [destruct Missing | apply IH]; auto.
Qed.

Lemma in_once_each l v : In v (once_each l) <-> In v l.
Proof.
  induction l as [| k l IH]; [easy |]. cbn. rewrite filter_In, IH.
  destruct (Z.eqb_spec v k); cbn; intuition.
Qed.

(** A dict made from a function has that function's values, if it is 0 for the keys left out. *)
Lemma get_dict_of l f v : (~ In v l -> f v = 0) -> get (dict_of l f) v = f v.
Proof.
  rewrite <- in_once_each. unfold dict_of. induction (once_each l) as [| k rest IH]; cbn; intros Outside.
  - symmetry. auto.
  - destruct (Z.eqb_spec v k) as [-> | Other]; [easy |]. apply IH. intuition.
Qed.

Lemma equal_dicts_agree a b v : equal_dicts a b = true -> get a v = get b v.
Proof.
  unfold equal_dicts. rewrite forallb_forall. intros Equal.
  destruct (in_dec Z.eq_dec v (keys a ++ keys b)) as [Here%Equal | Missing]; [lia |].
  rewrite !get_missing; auto with datatypes.
Qed.

(** * Values *)

Lemma effect_cons v amount x f : effect ((v, amount) :: x) f = amount * get (Form_terms f) v + effect x f.
Proof. easy. Qed.

Lemma effect_app x y f : effect (x ++ y) f = effect x f + effect y f.
Proof. unfold effect. now rewrite map_app, sum_of_app. Qed.

(** If one form's coefficients are a combination of two others', so is its effect. *)
Lemma effect_linear x f a g b h :
  (forall v, get (Form_terms f) v = a * get (Form_terms g) v + b * get (Form_terms h) v) ->
  effect x f = a * effect x g + b * effect x h.
Proof.
  intros Terms. induction x as [| (v, amount) x IH]; [cbn; lia |].
  rewrite !effect_cons, IH, Terms. ring.
Qed.

Lemma effect_multiple x f a g :
  (forall v, get (Form_terms f) v = a * get (Form_terms g) v) -> effect x f = a * effect x g.
Proof. intros Terms. rewrite (effect_linear x f a g 0 g); [ring | intros v; rewrite Terms; ring]. Qed.

Lemma value_shifted x f amount : value x (shifted f amount) = value x f + amount.
Proof. unfold value, effect. cbn [shifted Form_constant Form_terms]. ring. Qed.

Lemma effect_negated x f : effect x (negated f) = - effect x f.
Proof.
  rewrite (effect_multiple x _ (-1) f); [ring |]. intros v. cbn [negated Form_terms].
  rewrite get_dict_of; [ring | now intros ->%get_missing].
Qed.

Lemma value_negation x f : value x (negation f) = - value x f - 1.
Proof. unfold negation. rewrite value_shifted. unfold value. rewrite effect_negated. cbn [negated Form_constant]. ring. Qed.

Lemma value_combined x a f b g : value x (combined a f b g) = a * value x f + b * value x g.
Proof.
  unfold value. rewrite (effect_linear x _ a f b g); [cbn [combined Form_constant]; ring |].
  intros v. cbn [combined Form_terms]. rewrite get_dict_of; [easy |].
  intros Missing. rewrite !get_missing by auto with datatypes. ring.
Qed.

Lemma gcd_divides l a : In a l -> (gcd_of l | a).
Proof.
  induction l as [| b l IH]; [easy |]. intros [-> | Later%IH]; cbn [gcd_of fold_right].
  - apply Z.gcd_divide_l.
  - apply (Z.divide_trans _ _ _ (Z.gcd_divide_r _ _) Later).
Qed.

Lemma unit_divides d v : (Z.max (gcd_of (values d)) 1 | get d v).
Proof.
  destruct (Z.max_spec (gcd_of (values d)) 1) as [(_ & ->) | (_ & ->)]; [apply Z.divide_1_l |].
  destruct (in_dec Z.eq_dec v (keys d)) as [Here | ->%get_missing]; [| apply Z.divide_0_r].
  now apply gcd_divides, in_map.
Qed.

Lemma lowest_terms_agree x f : 0 <= value x (in_lowest_terms f) <-> 0 <= value x f.
Proof.
  set (unit := Z.max (gcd_of (values (Form_terms f))) 1).
  assert (Positive : 0 < unit) by (unfold unit; lia).
  assert (Effect : effect x f = unit * effect x (in_lowest_terms f)).
  { apply effect_multiple. intros v. cbn [in_lowest_terms Form_terms]. fold unit. rewrite get_dict_of.
    - apply Znumtheory.Zdivide_Zdiv_eq; [easy | apply unit_divides].
    - rewrite filter_In. intros Dropped.
      destruct (in_dec Z.eq_dec v (keys (Form_terms f))) as [Here | ->%get_missing]; [| easy].
      destruct (Z.eqb_spec (get (Form_terms f) v) 0) as [-> |]; [easy | now destruct Dropped]. }
  unfold value. rewrite Effect. cbn [in_lowest_terms Form_constant]. fold unit.
  pose proof (Z.div_mod (Form_constant f) unit ltac:(lia)) as Division.
  pose proof (Z.mod_pos_bound (Form_constant f) unit Positive) as Remainder.
  revert Division Remainder. generalize (Form_constant f / unit) (Form_constant f mod unit). nia.
Qed.

Theorem kernel_atom : Kernel_atom.
Proof. intros x f. split; [apply lowest_terms_agree | rewrite value_negation; lia]. Qed.
