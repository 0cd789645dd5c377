(** The kernel's lists, as the functions that the paper has. *)

From Seatproof Require Export Candidates.

Lemma list_of_S {A} n (f : nat -> A) : list_of (S n) f = list_of n f ++ f n :: nil.
Proof. unfold list_of. now rewrite seq_S, map_app. Qed.
Lemma length_list_of {A} n (f : nat -> A) : length (list_of n f) = n.
Proof. unfold list_of. now rewrite map_length, seq_length. Qed.
Lemma nth_list_of {A} n (f : nat -> A) i d : (i < n)%nat -> nth i (list_of n f) d = f i.
Proof. intros. rewrite (nth_indep _ d (f O)) by now rewrite length_list_of. unfold list_of. now rewrite map_nth, seq_nth. Qed.
Lemma list_of_ext {A} n (f g : nat -> A) : (each i below n, f i = g i) -> list_of n f = list_of n g.
Proof. intros H. apply map_ext_in. intros i L%in_seq. apply H. lia. Qed.
Lemma list_of_equal {A} n (f g : nat -> A) : list_of n f = list_of n g -> each i below n, f i = g i.
Proof. intros E i L. now rewrite <- (nth_list_of n f i (f i) L), E, nth_list_of. Qed.
Lemma map_list_of {A B} n (f : nat -> A) (g : A -> B) : map g (list_of n f) = list_of n (fun i => g (f i)).
Proof. apply map_map. Qed.
Lemma combine_list_of {A B} n (f : nat -> A) (g : nat -> B) :
  combine (list_of n f) (list_of n g) = list_of n (fun i => (f i, g i)).
Proof. unfold list_of. induction (seq 0 n); cbn; congruence. Qed.

(** A list of the right length is the list of its entries. *)
Lemma as_list_of {A} (d : A) (l : list A) n : (len_of l =? Z.of_nat n)%Z = true -> exists f, l = list_of n f.
Proof.
  unfold len_of. intros H. exists (fun i => nth i l d). apply (nth_ext _ _ d d); [rewrite length_list_of; lia |].
  intros i L. rewrite nth_list_of; [easy | lia].
Qed.
Lemma len_list_of {A} n (f : nat -> A) : len_of (list_of n f) = Z.of_nat n.
Proof. unfold len_of. now rewrite length_list_of. Qed.

Lemma all_of_map {A} (p : A -> bool) l : all_of (map p l) = true -> forall a, In a l -> p a = true.
Proof. induction l; cbn; [easy |]. intros (? & ?)%andb_prop ? [<- |]; auto. Qed.
Lemma all_list_of n f : all_of (list_of n f) = true -> each i below n, f i = true.
Proof. intros H i L. apply (all_of_map f _ H), in_seq. lia. Qed.
Lemma equal_lists_true a b : equal_lists a b = true -> a = b.
Proof. unfold equal_lists. now destruct (list_eq_dec _ _ _). Qed.

Lemma sum_of_app a b : sum_of (a ++ b) = (sum_of a + sum_of b)%Z.
Proof. unfold sum_of. induction a; cbn; lia. Qed.
Lemma sum_difference n f (plus minus : nat -> nat) : (each i below n, f i = Z.of_nat (plus i) - Z.of_nat (minus i))%Z ->
  sum_of (list_of n f) = (Z.of_nat (total n plus) - Z.of_nat (total n minus))%Z.
Proof. induction n as [| n IH]; intros H; [easy |]. rewrite list_of_S, sum_of_app, IH, H by auto. cbn [total sum_of fold_right]. lia. Qed.
Lemma sum_is_total n f (g : nat -> nat) : (each i below n, f i = Z.of_nat (g i)) -> sum_of (list_of n f) = Z.of_nat (total n g).
Proof. intros H. rewrite (sum_difference n f g (fun _ => O)), total_const; [lia | intros i L%H; lia]. Qed.

(** Turns what the kernel does with lists into what it does at each place. *)
Ltac by_place := unfold integers in *; repeat (rewrite ?combine_list_of, ?map_list_of, ?len_list_of in * ).

Lemma describe n (low high : nat -> Z) h (is_outcome : (nat -> nat) -> Prop) :
  (each i below n, 0 <= low i <= high i /\ high i <= low i + 1)%Z ->
  (forall y, is_outcome y <-> (each i below n, low i <= Z.of_nat (y i) <= high i)%Z /\ total n y = h) ->
  describes n (list_of n low, list_of n high) h is_outcome.
Proof.
  intros Close Outcomes. unfold describes, tightened, between. cbn [fst snd].
  rewrite (sum_is_total n low (fun i => Z.to_nat (low i))), (sum_is_total n high (fun i => Z.to_nat (high i)))
    by (intros i L%Close; lia).
  destruct (_ =? _)%Z eqn:Low; [| destruct (Z.of_nat (total n (fun i => Z.to_nat (high i))) =? _)%Z eqn:High]; cbn [fst snd];
    (split; [intros i L; rewrite !nth_list_of by easy; specialize (Close i L); lia |]); intros y; rewrite Outcomes;
    (split; intros (In & Total); (split; [| easy]); intros i L; pose proof (In i L) as Here;
     rewrite ?nth_list_of in * by easy; pose proof (Close i L); try lia).
  - pose proof (total_squeeze n (fun i => Z.to_nat (low i)) y ltac:(intros j Lj%In; lia) ltac:(lia) i L). lia.
  - pose proof (total_squeeze n y (fun i => Z.to_nat (high i)) ltac:(intros j Lj%In; lia) ltac:(lia) i L). lia.
Qed.
