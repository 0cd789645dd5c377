(** Lemma 6: biproportional solutions are flows of least cost. *)

From Seatproof Require Export TwoColumns.

Lemma product_ext n f g : (each i below n, f i == g i) -> product n f == product n g.
Proof. induction n as [| n IH]; cbn; intros H; [lra |]. rewrite IH, H by auto. lra. Qed.
Lemma product_mul n f g : product n (fun i => f i * g i) == product n f * product n g.
Proof. induction n as [| n IH]; cbn; [| rewrite IH]; lra. Qed.
Lemma product_le n f g : (each i below n, 0 <= f i <= g i) -> 0 <= product n f <= product n g.
Proof. induction n as [| n IH]; cbn; intros H; [lra |]. specialize (IH ltac:(auto)). specialize (H n ltac:(auto)). nra. Qed.
Lemma product_nonneg n f : (each i below n, 0 <= f i) -> 0 <= product n f.
Proof. intros H. apply (product_le n f f). intros i L%H. lra. Qed.

Definition power a n := product n (fun _ => a).
Lemma power_add a n k : power a (n + k) == power a n * power a k.
Proof. unfold power. induction n as [| n IH]; cbn; [| rewrite IH]; lra. Qed.
Lemma power_total a n f : product n (fun i => power a (f i)) == power a (total n f).
Proof. induction n as [| n IH]; cbn [product total]; [cbn; lra | now rewrite power_add, IH]. Qed.

(** A product is least when it takes just the factors up to 1. *)
Lemma least_product (f : nat -> number) x y :
  (forall k, 0 <= f k) -> (each k below x, f k <= 1) -> (each k below y, (x <= k)%nat -> 1 <= f k) ->
  product x f <= product y f.
Proof.
  intros Pos Small Large. assert (Pos' : forall n, 0 <= product n f) by (intros; now apply product_nonneg).
  destruct (Nat.le_ge_cases x y) as [H | H]; induction H as [| n H IH]; try lra; cbn; specialize (Pos' n).
  - specialize (IH ltac:(auto)). specialize (Large n ltac:(auto) H). nra.
  - specialize (IH ltac:(auto) ltac:(lia)). specialize (Small n ltac:(auto)). nra.
Qed.

Section Flow.
  Variables (δ : nat -> number) (D : problem) (x : matrix) (λ : nat -> number) (μ : type -> number).
  Hypothesis G : growing δ.
  Hypothesis First : 0 < δ 1%nat.
  Hypothesis Votes : positive_votes D.
  Hypothesis Pos : positive_multipliers D λ μ.
  Notation price := (price δ D).

  Lemma level_pos i t : (i < rows D)%nat -> 0 < λ i * μ t.
  Proof. intros. apply mul_pos; now apply Pos. Qed.

  Lemma edges : solves δ D x λ μ -> each i below rows D, forall t k,
    ((k < x i t)%nat -> price i t (S k) <= λ i * μ t) /\ ((x i t <= k < supply D i t)%nat -> λ i * μ t <= price i t (S k)).
  Proof.
    intros Solves i L t k. pose proof (proj1 Solves) as Fits. rewrite solves_by_prices in Solves by easy.
    destruct (Solves i L t) as (Down & Up). split; intros H.
    - pose proof (price_le δ D G Votes i t _ _ L H). lra.
    - pose proof (price_le δ D G Votes i t (S (x i t)) (S k) L ltac:(lia)). specialize (Up ltac:(lia)). lra.
  Qed.

  Lemma to_flow : solves δ D x λ μ -> exists w b, primal_dual δ D x w λ μ b.
  Proof.
    intros Solves. pose proof (proj1 Solves) as Fits.
    exists (fun i t k => one_if (k <? x i t)), (fun i t k => if k <? x i t then price i t (S k) / (λ i * μ t) else 1).
    split; [easy |]. intros i L t. split; [rewrite total_prefix; apply Nat.min_r, Fits, L |]. intros k Lk.
    destruct (edges Solves i L t k) as (Down & Up). pose proof (level_pos i t L) as Level.
    destruct (Nat.ltb_spec k (x i t)) as [Used | Free]; cbn [one_if]; (split; [lia |]).
    - pose proof (div_mul (price i t (S k)) _ Level). specialize (Down Used).
      split; [split; [apply div_pos; [apply price_pos; auto; lra | easy] | apply div_le; lra] |]. repeat split; (lra || lia).
    - specialize (Up ltac:(lia)). repeat split; (lra || lia).
  Qed.

  Lemma from_flow w b : primal_dual δ D x w λ μ b -> solves δ D x λ μ.
  Proof.
    intros (Fits & H). apply solves_by_prices; auto. intros i L t. destruct (H i L t) as (Total & Edge).
    pose proof (level_pos i t L) as Level. pose proof (fun k l => price_le δ D G Votes i t k l L) as Rising. split.
    - suppose_not Dear. destruct (x i t) as [| s]; [rewrite price_0 in Dear by easy; lra |].
      (* Then no edge from the last on is used. *)
      enough (total (supply D i t) (w i t) <= min (supply D i t) s)%nat by lia.
      rewrite <- total_prefix. apply total_le. intros k (One & B & _ & Used & _)%Edge.
      destruct (Nat.ltb_spec k s); [easy |]. destruct (Nat.eq_dec (w i t k) 1) as [E%Used |]; [| lia].
      specialize (Rising (S s) (S k) ltac:(lia)). nra.
    - intros Room. suppose_not Cheap.
      (* Then every edge up to the next is used. *)
      enough (min (supply D i t) (S (x i t)) <= total (supply D i t) (w i t))%nat by lia.
      rewrite <- total_prefix. apply total_le. intros k (_ & _ & Dual & _ & Free)%Edge.
      destruct (Nat.ltb_spec k (S (x i t))); cbn [one_if]; [| lia]. destruct (Nat.eq_dec (w i t k) 0) as [E%Free |]; [| lia].
      specialize (Rising (S k) (S (x i t)) ltac:(lia)). rewrite E in Dual. lra.
  Qed.

  (** Over the multipliers, each cell's cost is least at x. The multipliers themselves cost every matrix the same. *)
  Definition reduced i t s := product s (fun k => price i t (S k) / (λ i * μ t)).
  Definition common := product (rows D) (fun i => power (λ i) (row_seats D i)) * (power (μ F) (φ D F) * power (μ M) (φ D M)).

  Lemma cost_reduced y : fits D y -> cost δ D y == product (rows D) (fun i => reduced i F (y i F) * reduced i M (y i M)) * common.
  Proof.
    intros (Rows & Columns & _). unfold common. rewrite <- !Columns, <- !power_total, <- !product_mul.
    apply product_ext. intros i L. rewrite <- Rows, power_add by easy.
    assert (Cell : forall t s, product s (fun k => price i t (S k)) == reduced i t s * (power (λ i) s * power (μ t) s)).
    { intros. unfold reduced, power. rewrite <- !product_mul. apply product_ext. intros. now rewrite div_mul by now apply level_pos. }
    rewrite !Cell. lra.
  Qed.

  Lemma least_cost y : solves δ D x λ μ -> fits D y -> cost δ D x <= cost δ D y.
  Proof.
    intros Solves Fits. rewrite (cost_reduced x (proj1 Solves)), (cost_reduced y Fits).
    assert (Power : forall a n, 0 < a -> 0 <= power a n) by (intros; apply product_nonneg; lra).
    assert (0 <= common).
    { destruct Pos. repeat apply mul_nonneg; auto. apply product_nonneg. auto. }
    assert (Cell : each i below rows D, forall t, 0 <= reduced i t (x i t) <= reduced i t (y i t)).
    { intros i L t. pose proof (level_pos i t L). pose proof (proj2 (proj2 Fits) i L t).
      assert (forall k, 0 <= price i t (S k) / (λ i * μ t)) by (intros; apply div_nonneg; auto using price_nonneg).
      split; [now apply product_nonneg |]. apply least_product; [easy | intros k ? | intros k ? ?];
        destruct (edges Solves i L t k) as (Down & Up);
        [apply div_le; [| specialize (Down ltac:(lia))] | apply le_div; [| specialize (Up ltac:(lia))]]; lra. }
    apply mul_le; [| lra]. apply product_le. intros i L. generalize (Cell i L true) (Cell i L false). nra.
  Qed.
End Flow.

Theorem lemma_6 : Lemma_6.
Proof.
  intros δ D x λ μ G%signposts_grow First Votes Pos. split; [split |].
  - now apply to_flow.
  - intros (w & b & H). now apply (from_flow δ D x λ μ G First Votes Pos w b).
  - intros. now apply (least_cost δ D x λ μ).
Qed.
