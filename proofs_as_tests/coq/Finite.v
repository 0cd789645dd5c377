(** Sums, and searches through finitely many things, which need no axiom. *)

From Seatproof Require Export Arithmetic.

(** * Deciding. [decide P] finds the test for P, and can be computed. *)

Class Decision (P : Prop) := decide : {P} + {~ P}.
Arguments decide P {_}.

#[export] Instance nat_eq_decision (a b : nat) : Decision (a = b) := Nat.eq_dec a b.
#[export] Instance nat_le_decision a b : Decision (a <= b)%nat := le_dec a b.
#[export] Instance nat_lt_decision a b : Decision (a < b)%nat := lt_dec a b.
#[export] Instance bool_decision (a b : bool) : Decision (a = b) := bool_dec a b.
#[export] Instance lt_decision a b : Decision (a < b).
Proof. destruct (less_than a b); [left | right]; abstract lra. Defined.
#[export] Instance le_decision a b : Decision (a <= b).
Proof. destruct (less_than b a); [right | left]; abstract lra. Defined.
#[export] Instance eq_decision (a b : number) : Decision (a == b).
Proof. destruct (less_than a b); [right | destruct (less_than b a); [right | left]]; abstract lra. Defined.
#[export] Instance and_decision P R (p : Decision P) (r : Decision R) : Decision (P /\ R).
Proof. destruct p; [destruct r; [left | right] | right]; tauto. Defined.
#[export] Instance or_decision P R (p : Decision P) (r : Decision R) : Decision (P \/ R).
Proof. destruct p; [left | destruct r; [left | right]]; tauto. Defined.
#[export] Instance if_decision (P R : Prop) (p : Decision P) (r : Decision R) : Decision (P -> R) | 5.
Proof. destruct p; [destruct r; [left | right] | left]; tauto. Defined.
#[export] Instance not_decision P (p : Decision P) : Decision (~ P).
Proof. destruct p; [right | left]; tauto. Defined.
#[export] Instance types_decision (P : bool -> Prop) (p : forall t, Decision (P t)) : Decision (forall t, P t).
Proof. destruct (p true); [destruct (p false); [left; now intros [] | right] | right]; auto. Defined.

Lemma below_S i n : (i < S n -> i < n \/ i = n)%nat. Proof. lia. Qed.

Lemma all_or_some n (P : nat -> Prop) {p : forall i, Decision (P i)} : {each i below n, P i} + {some i below n, ~ P i}.
Proof.
  induction n as [| n [All | Some]].
  - left. intros i H. inversion H.
  - destruct (p n); [left; intros i [| ->]%below_S | right; exists n]; auto.
  - right. destruct Some as (i & ? & ?). exists i. auto.
Defined.
#[export] Instance each_decision n (P : nat -> Prop) (p : forall i, Decision (P i)) : Decision (each i below n, P i).
Proof. destruct (all_or_some n P) as [| Some]; [now left | right]. destruct Some as (i & ? & ?). auto. Defined.
#[export] Instance some_decision n (P : nat -> Prop) (p : forall i, Decision (P i)) : Decision (some i below n, P i).
Proof.
  destruct (all_or_some n (fun i => ~ P i)) as [All | Some]; [right; intros (i & L & H); exact (All i L H) | left].
  destruct Some as (i & ? & ?). exists i. now destruct (p i).
Defined.

Lemma by_contradiction P {p : Decision P} : (~ P -> False) -> P.
Proof. now destruct p. Qed.
Tactic Notation "suppose_not" simple_intropattern(H) := apply by_contradiction; [exact _ | intros H].

Lemma choose {A} (default : A) n (P : nat -> A -> Prop) :
  (each i below n, exists a, P i a) -> exists f, each i below n, P i (f i).
Proof.
  induction n as [| n IH]; intros H; [now exists (fun _ => default) |].
  destruct IH as (f & Hf); auto. destruct (H n) as (a & Ha); auto.
  exists (fun i => if i =? n then a else f i). intros i L. destruct (Nat.eqb_spec i n) as [-> |]; [easy | apply Hf; lia].
Qed.

Lemma least n (P : nat -> Prop) {p : forall i, Decision (P i)} (f : nat -> number) :
  (each i below n, ~ P i) \/ some i below n, P i /\ each j below n, P j -> f i <= f j.
Proof.
  induction n as [| n [None | (i & L & Pi & Min)]]; [now left | destruct (p n) | right].
  - right. exists n. repeat split; auto. intros j [L | ->]%below_S Pj; [now destruct (None j) | lra].
  - left. intros j [| ->]%below_S; auto.
  - destruct (decide (P n /\ f n < f i)) as [[Pn Less] | No]; [exists n | exists i]; repeat split; auto.
    + intros j [Lj | ->]%below_S Pj; [specialize (Min j Lj Pj) |]; lra.
    + intros j [Lj | ->]%below_S Pj; auto. suppose_not N. apply No. split; [easy | lra].
Qed.

(** If every lower bound is below every upper bound, a number lies between; above a floor, if the upper ones are. *)
Lemma separate n (Low High : nat -> Prop) {l : forall i, Decision (Low i)} {h : forall i, Decision (High i)}
  (a b : nat -> number) floor :
  (each i below n, each j below n, Low i -> High j -> a i <= b j) -> (each j below n, High j -> floor < b j) ->
  exists m, floor < m /\ each i below n, (Low i -> a i <= m) /\ (High i -> m <= b i).
Proof.
  intros Order Floor. destruct (least n High b) as [None | (j & L & Hj & Min)].
  - assert (exists m, floor < m /\ each i below n, a i <= m) as (m & ? & Above).
    { clear. induction n as [| n (m & ? & IH)]; [exists (floor + 1); split; [lra | easy] |].
      destruct (less_than m (a n)); [exists (a n) | exists m]; (split; [lra |]);
        intros i [L%IH | ->]%below_S; lra. }
    exists m. split; [easy |]. intros i L. split; [auto | intros Hi; now destruct (None i)].
  - exists (b j). auto 6.
Qed.

(** * Totals *)

Lemma total_le n f g : (each i below n, f i <= g i)%nat -> (total n f <= total n g)%nat.
Proof. induction n; cbn; intros H; [easy |]. apply Nat.add_le_mono; auto. Qed.
Lemma total_ext n f g : (each i below n, f i = g i) -> total n f = total n g.
Proof. induction n; cbn; intros H; [easy |]. f_equal; auto. Qed.
Lemma total_add n f g : total n (fun i => f i + g i)%nat = (total n f + total n g)%nat.
Proof. induction n; cbn; lia. Qed.
Lemma total_const n k : total n (fun _ => k) = (n * k)%nat.
Proof. induction n; cbn; lia. Qed.
Lemma total_member n f i : (i < n -> f i <= total n f)%nat.
Proof. induction n; cbn; [lia |]. intros [| ->]%below_S; lia. Qed.
Lemma total_lt n f g p : ((each i below n, f i <= g i) -> p < n -> f p < g p -> total n f < total n g)%nat.
Proof.
  induction n as [| n IH]; cbn; [lia |]. intros H [L | ->]%below_S Less.
  - apply Nat.add_lt_le_mono; auto.
  - apply Nat.add_le_lt_mono; auto using total_le.
Qed.
Lemma total_squeeze n f g : ((each i below n, f i <= g i) -> total n g <= total n f -> each i below n, f i = g i)%nat.
Proof. intros H Total i L. pose proof (total_lt n f g i H L). specialize (H i L). lia. Qed.
Lemma total_less n f g : (total n f < total n g -> some i below n, f i < g i)%nat.
Proof.
  intros H. destruct (all_or_some n (fun i => g i <= f i)%nat) as [All%total_le | (i & ? & ?)]; [| exists i]; lia.
Qed.

(** If one place gains and the total does not, another place loses. *)
Lemma total_exchange n f g p : (total n g <= total n f -> p < n -> f p < g p -> some q below n, g q < f q)%nat.
Proof.
  intros H L Gain. destruct (all_or_some n (fun i => f i <= g i)%nat) as [All | (i & ? & ?)]; [| exists i; lia].
  pose proof (total_lt n f g p All). lia.
Qed.

Lemma total_single n p k : (p < n)%nat -> total n (fun i => if p =? i then k else O) = k.
Proof.
  assert (H : total n (fun i => if p =? i then k else O) = if p <? n then k else O); [| rewrite H].
  - induction n as [| n IH]; [easy |]. cbn [total]. rewrite IH.
    destruct (Nat.ltb_spec p n), (Nat.ltb_spec p (S n)), (Nat.eqb_spec p n); lia.
  - destruct (Nat.ltb_spec p n); lia.
Qed.
Lemma total_prefix n k : total n (fun i => one_if (i <? k)) = min n k.
Proof. induction n as [| n IH]; [easy |]. cbn [total]. rewrite IH. destruct (Nat.ltb_spec n k); cbn [one_if]; lia. Qed.
Lemma total_swap n m (f : nat -> nat -> nat) :
  total n (fun i => total m (f i)) = total m (fun j => total n (fun i => f i j)).
Proof. induction n as [| n IH]; cbn; [rewrite total_const; lia | now rewrite total_add, IH]. Qed.

Definition one_more (x : nat -> nat) p : nat -> nat := fun i => (x i + if p =? i then 1 else 0)%nat.
Lemma total_one_more n x p : (p < n)%nat -> total n (one_more x p) = S (total n x).
Proof. intros. unfold one_more. rewrite total_add, total_single; lia. Qed.

(** Hand out seats one by one, each to the cheapest claim that has room. *)
Section Balancing.
  Variables (n : nat) (low high : nat -> nat) (cost : nat -> nat -> number).
  Definition in_bounds x := each i below n, (low i <= x i <= high i)%nat.
  Definition balanced x :=
    each i below n, each j below n, (low i < x i)%nat -> (x j < high j)%nat -> cost i (x i) <= cost j (S (x j)).

  Lemma balanced_exists h :
    (each i below n, forall k, (low i < k < high i)%nat -> cost i k <= cost i (S k)) ->
    (each i below n, low i <= high i)%nat -> (total n low <= h <= total n high)%nat ->
    exists x, in_bounds x /\ total n x = h /\ balanced x.
  Proof.
    intros Rising Bounds [Low High]. induction Low as [| h Low IH].
    { exists low. repeat split; auto. intros i ? j. lia. }
    destruct IH as (x & In & Total & Balanced); [lia |].
    destruct (least n (fun i => x i < high i)%nat (fun i => cost i (S (x i)))) as [Full | (p & L & Room & Min)].
    { destruct (total_less n x high) as (i & L & ?); [lia | now destruct (Full i)]. }
    exists (one_more x p). split; [| split; [rewrite total_one_more; lia |]].
    - intros i Li. specialize (In i Li). unfold one_more. destruct (Nat.eqb_spec p i) as [<- |]; lia.
    - intros i Li j Lj Earned Open. apply by_contradiction; [exact _ |]. intros Wrong.
      assert (cost i (one_more x p i) <= cost p (S (x p))).
      { revert Earned. unfold one_more. destruct (Nat.eqb_spec p i) as [<- |]; intros.
        - rewrite Nat.add_1_r. lra.
        - rewrite Nat.add_0_r. apply Balanced; lia. }
      assert (cost p (S (x p)) <= cost j (S (one_more x p j))); [| lra].
      revert Open. unfold one_more. destruct (Nat.eqb_spec p j) as [<- |]; intros.
      + rewrite Nat.add_1_r. apply Rising; [easy | specialize (In p L); lia].
      + rewrite Nat.add_0_r. apply Min; lia.
  Qed.
End Balancing.

Lemma interpolate n low high h :
  ((each i below n, low i <= high i) -> total n low <= h <= total n high ->
   exists x, (each i below n, low i <= x i <= high i) /\ total n x = h)%nat.
Proof.
  intros B T. destruct (balanced_exists n low high (fun _ _ => 0) h) as (x & ? & ? & _); eauto. intros. lra.
Qed.

(** * Sums of numbers *)

Lemma sum_le n f g : (each i below n, f i <= g i) -> sum n f <= sum n g.
Proof. induction n as [| n IH]; cbn; intros H; [lra |]. specialize (IH ltac:(auto)). specialize (H n ltac:(auto)). lra. Qed.
Lemma sum_ext n f g : (each i below n, f i == g i) -> sum n f == sum n g.
Proof. induction n as [| n IH]; cbn; intros H; [lra |]. specialize (IH ltac:(auto)). specialize (H n ltac:(auto)). lra. Qed.
Lemma sum_add n f g : sum n (fun i => f i + g i) == sum n f + sum n g.
Proof. induction n; cbn; lra. Qed.
Lemma sum_sub n f g : sum n (fun i => f i - g i) == sum n f - sum n g.
Proof. induction n; cbn; lra. Qed.
Lemma sum_scale n a f : sum n (fun i => a * f i) == a * sum n f.
Proof. induction n; cbn; lra. Qed.
Lemma sum_zero n f : (each i below n, f i == 0) -> sum n f == 0.
Proof. induction n as [| n IH]; cbn; intros H; [lra |]. specialize (IH ltac:(auto)). specialize (H n ltac:(auto)). lra. Qed.
Lemma sum_nonneg n f : (each i below n, 0 <= f i) -> 0 <= sum n f.
Proof. intros H. pose proof (sum_le n (fun _ => 0) f H). pose proof (sum_zero n (fun _ => 0) ltac:(intros; lra)). lra. Qed.
Lemma sum_total n (f : nat -> nat) : sum n (fun i => f i) == total n f.
Proof. induction n; cbn; arith. Qed.
Lemma sum_lt n f g p : (each i below n, f i <= g i) -> (p < n)%nat -> f p < g p -> sum n f < sum n g.
Proof.
  induction n as [| n IH]; cbn; [lia |]. intros H [L | ->]%below_S Less.
  - specialize (IH ltac:(auto) L Less). specialize (H n ltac:(auto)). lra.
  - pose proof (sum_le n f g ltac:(auto)). lra.
Qed.
Lemma sum_squeeze n f g : (each i below n, f i <= g i) -> sum n g <= sum n f -> each i below n, f i == g i.
Proof. intros H Total i L. pose proof (sum_lt n f g i H L). specialize (H i L). suppose_not N. lra. Qed.
Lemma sum_swap n m (f : nat -> nat -> number) :
  sum n (fun i => sum m (f i)) == sum m (fun j => sum n (fun i => f i j)).
Proof.
  induction n as [| n IH]; cbn; [symmetry; apply sum_zero; intros; lra | now rewrite sum_add, IH].
Qed.
Lemma sum_single n p a : (p < n)%nat -> sum n (fun i => if p =? i then a else 0) == a.
Proof.
  induction n as [| n IH]; [lia |]. cbn. intros L. destruct (Nat.eqb_spec p n) as [-> |].
  - rewrite sum_zero; [lra |]. intros i ?. destruct (Nat.eqb_spec n i); [lia | lra].
  - rewrite IH by lia. lra.
Qed.
