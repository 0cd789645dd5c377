(** Where a biproportional solution stays within quota: Theorem 5, and Sainte-Laguë with three rows. *)

From Seatproof Require Export FairShare.

Section Breach.
  Variables (δ : nat -> number) (D : problem) (x : matrix) (share : shares).
  Hypothesis G : growing δ.
  Hypothesis Supply : each i below rows D, forall t, (φ D t <= supply D i t)%nat.
  Hypothesis Solution : biproportional δ D x.
  Hypothesis Fair : fair_share D share.

  Lemma same_row i t : (i < rows D)%nat -> x i t + x i (other t) = share i t + share i (other t).
  Proof.
    intros L. destruct Solution as (_ & _ & (Rows & _) & _), Fair as (_ & _ & (Rows' & _) & _).
    specialize (Rows' i L). rewrite <- Rows, of_nat_add in Rows' by easy. destruct t; cbn; lra.
  Qed.
  Lemma same_column t : sum (rows D) (fun i => x i t) = sum (rows D) (fun i => share i t).
  Proof.
    destruct Solution as (_ & _ & (_ & Columns & _) & _), Fair as (_ & _ & (_ & Columns') & _).
    now rewrite sum_total, Columns, Columns'.
  Qed.
  Lemma share_pos i t : (i < rows D)%nat -> 0 < share i t.
  Proof. destruct Fair as (? & ? & _ & _ & Cells). intros. now apply Cells. Qed.

  Lemma room_below_share i t : (i < rows D)%nat -> x i t < share i t -> (x i t < supply D i t)%nat.
  Proof.
    intros L Less. apply (Nat.lt_le_trans _ (φ D t)), Supply, L. apply of_nat_lt_inv.
    destruct Fair as (_ & _ & (_ & <-) & _). rewrite <- (sum_single _ _ (share i t) L) in Less.
    apply (Rlt_le_trans _ _ _ Less), sum_le. intros j Lj. pose proof (share_pos j t Lj).
    destruct (Nat.eqb_spec i j) as [<- |]; lra.
  Qed.

  (** If a cycle's signposts are all beyond the shares, they are on them. *)
  Lemma on_the_shares i j t : (i < rows D)%nat -> (j < rows D)%nat ->
    share i t <= δ (x i t) -> share j (other t) <= δ (x j (other t)) ->
    δ (S (x i (other t))) <= share i (other t) -> δ (S (x j t)) <= share j t ->
    x i (other t) < share i (other t) -> x j t < share j t ->
    δ (x i t) <= share i t /\ share i (other t) <= δ (S (x i (other t))).
  Proof.
    intros Li Lj A B C E RoomC%room_below_share RoomE%room_below_share; try easy.
    destruct Solution as (λ & μ & _ & (Pλ & Pμ) & R), Fair as (λ' & μ' & _ & (Pλ' & Pμ') & Cells).
    assert (Votes : each k below rows D, forall u, 0 < P D k u).
    { intros k L u. destruct (Cells k L u) as (Pos & Eq). pose proof (mul_pos _ _ (Pλ' k L) (Pμ' u)). nra. }
    assert (Down : each k below rows D, forall u, share k u <= δ (x k u) -> δ (x k u) <= P D k u * (λ k * μ u)).
    { intros k L u H. apply R; [easy |]. destruct (Cells k L u), (x k u), G; (lia || lra). }
    pose proof (Down i Li _ A) as A'. pose proof (Down j Lj _ B) as B'.
    pose proof (proj2 (proj2 (R i Li _)) RoomC) as C'. pose proof (proj2 (proj2 (R j Lj _)) RoomE) as E'.
    rewrite !(fun k L u => proj2 (Cells k L u)) in * by easy.
    destruct (four_cells (λ' i) (λ' j) (μ' t) (μ' (other t)) (λ i) (λ j) (μ t) (μ (other t))) as (-> & _ & <- & _); auto.
    - apply (Rmult_le_reg_l (P D i t)); [auto | lra].
    - apply (Rmult_le_reg_l (P D j (other t))); [auto | lra].
    - apply (Rmult_le_reg_l (P D i (other t))); [auto | lra].
    - apply (Rmult_le_reg_l (P D j t)); [auto | lra].
  Qed.

  (** A cell below quota has the other cell of its row above. *)
  Lemma never_above : (each i below rows D, forall t, ~ above_quota (x i t) (share i t)) -> within_quota D x share.
  Proof.
    intros H i L t. split; [| auto]. specialize (H i L (other t)). pose proof (same_row i t L).
    unfold above_quota, below_quota in *. lra.
  Qed.

  Lemma two_rows : signposts δ -> rows D = 2%nat -> within_quota D x share.
  Proof.
    intros Posts Two. apply never_above. intros i L t Above. unfold above_quota in Above.
    assert (some j below rows D, x i t + x j t = share i t + share j t) as (j & Lj & Column).
    { pose proof (same_column t) as H. rewrite Two in *. cbn in H. destruct i as [| []]; [exists 1%nat | exists 0%nat | lia]; split; (lia || lra). }
    pose proof (same_row i t L). pose proof (same_row j t Lj). pose proof (share_pos i t L).
    generalize (post_bounds δ (x i t) Posts) (post_bounds δ (x j (other t)) Posts)
               (post_bounds δ (S (x i (other t))) Posts) (post_bounds δ (S (x j t)) Posts). rewrite !of_nat_S. intros.
    destruct (on_the_shares i j t L Lj); try lra. destruct (x i t) as [| k]; [arith |].
    apply (not_both_ends δ k (S (x i (other t))) Posts); [apply of_nat_lt_inv | lia | |]; arith.
  Qed.

  Lemma three_rows : (forall k : nat, δ (S k) = k + 1 / 2) -> rows D = 3%nat -> within_quota D x share.
  Proof.
    intros Half Three. apply never_above. intros i L t Above. unfold above_quota in Above.
    assert (Last : forall k : nat, k - 1 / 2 <= δ k) by (intros []; [destruct G | rewrite Half]; arith).
    (* One of the other two rows makes up half a seat. *)
    assert (some j below rows D, x j t + 1 / 2 <= share j t) as (j & Lj & Below).
    { suppose_not No. assert (H : each j below 3, share j t < x j t + 1 / 2).
      { intros j Lj. suppose_not N. apply No. exists j. split; [lia | lra]. }
      generalize (same_column t) (H 0%nat ltac:(lia)) (H 1%nat ltac:(lia)) (H 2%nat ltac:(lia)). rewrite Three in *. cbn.
      destruct i as [| [| []]]; (lia || lra). }
    generalize (same_row i t L) (same_row j t Lj) (Last (x i t)) (Last (x j (other t))). intros.
    destruct (on_the_shares i j t L Lj); rewrite ?Half; lra.
  Qed.
End Breach.

Lemma whole_house D : without_supply D -> each i below rows D, forall t, (φ D t <= supply D i t)%nat.
Proof. intros (_ & H) i _ t. rewrite H. destruct t; lia. Qed.

Theorem theorem_5 : Theorem_5.
Proof. intros δ D x share G Plain Two _ ? ?. apply (two_rows δ); auto using whole_house. Qed.

Theorem corollary_2_c : Corollary_2_c.
Proof.
  intros δ D x share G Half Plain Three ? ?. apply (three_rows δ); auto using whole_house.
Qed.
