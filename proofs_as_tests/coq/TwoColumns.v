(** Biproportional solutions with two columns: Lemma 8, Theorem 4, and that solutions exist. *)

From Seatproof Require Export Divisors.

Lemma cycle_exists D x y : fits D x -> fits D y -> ~ same_matrix D x y ->
  some p below rows D, some q below rows D, cycle x y F p q.
Proof.
  intros (Rx & Cx & _) (Ry & Cy & _) Differ. specialize (Cx true). specialize (Cy true).
  destruct (all_or_some (rows D) (fun i => y i F <= x i F)%nat) as [All | (p & Lp & Gain)].
  - destruct Differ. intros i L t. pose proof (total_squeeze _ _ _ All ltac:(lia) i L).
    specialize (Rx i L). specialize (Ry i L). destruct t; lia.
  - destruct (total_exchange (rows D) (fun i => x i F) (fun i => y i F) p) as (q & Lq & Loss); [lia .. |].
    exists p. split; [easy |]. exists q. generalize (Rx p Lp) (Ry p Lp) (Rx q Lq) (Ry q Lq). unfold cycle. cbn. lia.
Qed.

Theorem lemma_8_a : Lemma_8_a.
Proof.
  intros δ D x y λ μ G%signposts_grow (Fx & (Pλ & Pμ) & Rx) (λ' & μ' & Fy & (Pλ' & Pμ') & Ry) Differ quotient.
  destruct (cycle_exists D x y Fx Fy Differ) as (p & Lp & q & Lq & Cycle).
  exists p. split; [easy |]. exists q. do 2 (split; [easy |]). destruct Cycle as (A & B & C & E). cbn in B, C.
  destruct (four_cells (λ p) (λ q) (μ F) (μ M) (λ' p) (λ' q) (μ' F) (μ' M)) as (Ea & Ec & Eb & Ee); auto.
  1-4: eapply (larger_multiplier δ G); [apply mul_pos; auto | eauto | eauto | assumption].
  pose proof (more_seats δ G _ _ _ _ _ _ (Rx p Lp true) (Ry p Lp true) A) as Ha.
  pose proof (more_seats δ G _ _ _ _ _ _ (Ry p Lp false) (Rx p Lp false) B) as Hb.
  pose proof (more_seats δ G _ _ _ _ _ _ (Rx q Lq false) (Ry q Lq false) C) as Hc.
  pose proof (more_seats δ G _ _ _ _ _ _ (Ry q Lq true) (Rx q Lq true) E) as He.
  rewrite <- Ea in Ha. rewrite Eb in Hb. rewrite <- Ec in Hc. rewrite Ee in He. unfold quotient. lra.
Qed.

Theorem lemma_8_b : Lemma_8_b.
Proof.
  intros δ D x λ μ α a b Pa Pb One.
  assert (Same : forall v l m, v * (l * m) == α * v * (a * l * (b * m))).
  { intros. transitivity (α * a * b * (v * (l * m))); [rewrite One |]; lra. }
  split; intros (Fits & (Pλ & Pμ) & R); (split; [exact Fits |]);
    (split; [split; [intros i L; specialize (Pλ i L) | intros t; specialize (Pμ t)]; nra |]);
    intros i L t; (eapply rounds_eq_within; [| exact (R i L t)]); [| symmetry]; apply Same.
Qed.

(** A solution stays one if the votes are scaled, and the supply shrinks around it. *)
Lemma biproportional_moves δ D D' x α : 0 < α -> rows D' = rows D -> fits D' x ->
  (each i below rows D, forall t, P D' i t == α * P D i t /\ (supply D' i t <= supply D i t)%nat) ->
  biproportional δ D x -> biproportional δ D' x.
Proof.
  intros Pos Rows Fits Same (λ & μ & _ & (Pλ & Pμ) & R). destruct (reciprocal α Pos) as (β & ? & One).
  exists λ, (fun t => β * μ t). split; [easy |]. destruct Fits as (_ & _ & Room). unfold positive_multipliers.
  rewrite Rows in *. split; [split; [easy | intros; apply mul_pos; auto] |]. intros i L t.
  destruct (Same i L t) as (Votes & Less). apply (rounds_eq_within δ _ _ (P D i t * (λ i * μ t))).
  - rewrite Votes. transitivity (α * β * (P D i t * (λ i * μ t))); [rewrite One |]; lra.
  - destruct (R i L t) as (_ & Down & Up). specialize (Room i L t). split; [lia |]. split; [easy | intros; apply Up; lia].
Qed.

Section Prices.
  Variables (δ : nat -> number) (D : problem).
  Hypothesis G : growing δ.
  Hypothesis Votes : positive_votes D.
  Notation price := (price δ D).

  Lemma price_nonneg i t k : (i < rows D)%nat -> 0 <= price i t k.
  Proof. intros. apply div_nonneg; auto using post_nonneg. Qed.
  Lemma price_le i t k l : (i < rows D)%nat -> (k <= l)%nat -> price i t k <= price i t l.
  Proof. intros L H%(post_le δ G). specialize (Votes i L t). apply div_le_div; nra. Qed.
  Lemma price_0 i t : (i < rows D)%nat -> price i t 0 == 0.
  Proof.
    intros L. pose proof (price_nonneg i t 0 L). enough (price i t 0 <= 0) by lra. apply div_le; [auto | destruct G; lra].
  Qed.
  Lemma price_pos i t k : (i < rows D)%nat -> (δ 1%nat == 0 -> (0 < k)%nat) -> 0 < price i t (S k).
  Proof. intros. apply div_pos; auto using post_pos. Qed.

  (** A cell's two multipliers lie between the price of its last seat and that of its next. *)
  Lemma solves_by_prices x λ μ : fits D x -> positive_multipliers D λ μ ->
    (solves δ D x λ μ <-> each i below rows D, forall t,
       price i t (x i t) <= λ i * μ t /\ ((x i t < supply D i t)%nat -> λ i * μ t <= price i t (S (x i t)))).
  Proof.
    intros Fits Pos. split; [intros (_ & _ & R) | intros R; do 2 (split; [easy |])]; intros i L t;
      specialize (R i L t); specialize (Votes i L t); pose proof (mul_pos _ _ (proj1 Pos i L) (proj2 Pos t));
      unfold Section4.price in *; rewrite div_le, le_div in * by easy.
    - destruct R as (_ & Down & Up). split; [| easy]. destruct (x i t); [destruct G; nra | apply Down; lia].
    - split; [split; [lia | now apply Fits] |]. split; [split; [nra |] |]; easy.
  Qed.

  Lemma cycles_hold x : biproportional δ D x -> seats_everyone δ D x /\ cycle_inequalities (fun a b => a <= b) δ D x.
  Proof.
    intros (λ & μ & Solves). pose proof Solves as (Fits & Pos & R). rewrite solves_by_prices in Solves by easy. split.
    - intros Zero i L t Room. destruct (R i L t) as (_ & _ & Up). destruct (x i t); [| lia].
      pose proof (mul_pos _ _ (Votes i L t) (mul_pos _ _ (proj1 Pos i L) (proj2 Pos t))). specialize (Up Room). lra.
    - intros i Li j Lj _ Ri Rj.
      assert (price i F (x i F) * price j M (x j M) <= λ i * μ F * (λ j * μ M)).
      { apply mul_le; split; auto using price_nonneg; now apply Solves. }
      assert (λ i * μ M * (λ j * μ F) <= price i M (S (x i M)) * price j F (S (x j F))); [| lra].
      destruct Pos as (Pλ & Pμ). pose proof (mul_pos _ _ (Pλ i Li) (Pμ false)). pose proof (mul_pos _ _ (Pλ j Lj) (Pμ true)).
      apply mul_le; (split; [lra | now apply Solves]).
  Qed.

  Lemma cycles_suffice x :
    fits D x -> seats_everyone δ D x -> cycle_inequalities (fun a b => a <= b) δ D x -> biproportional δ D x.
  Proof.
    intros Fits Seated Cycles.
    set (last i t := price i t (x i t)). set (next i t := price i t (S (x i t))).
    assert (Last : each i below rows D, forall t, 0 <= last i t <= next i t) by (split; [apply price_nonneg | apply price_le]; auto).
    assert (Next : each i below rows D, forall t, (x i t < supply D i t)%nat -> 0 < next i t).
    { intros i L t Room. apply price_pos; [easy |]. intros Zero. apply Seated; (easy || lia). }
    (* First the ratio of the two columns' multipliers, and then each row's own. *)
    destruct (separate (rows D) (fun i => x i M < supply D i M)%nat (fun j => (x j F < supply D j F)%nat /\ 0 < last j M)
                (fun i => last i F / next i M) (fun j => next j F / last j M) 0) as (ratio & Pos & Between).
    { intros i Li j Lj Ri (Rj & ?). apply div_le_div; auto. destruct (Nat.eq_dec i j) as [<- | N].
      - apply mul_le; auto.
      - specialize (Cycles i Li j Lj N Ri Rj). unfold last, next. lra. }
    { intros j L (? & ?). apply div_pos; auto. }
    set (μ (t : bool) := if t then ratio else 1). assert (Pμ : forall t, 0 < μ t) by (intros []; cbn; lra).
    destruct (choose 0 (rows D) (fun i l => 0 < l /\ forall t,
                last i t <= l * μ t /\ ((x i t < supply D i t)%nat -> l * μ t <= next i t))) as (λ & Hλ).
    { intros i L. destruct (Between i L) as (Low & High).
      destruct (separate 2 (fun _ => O = O) (fun j => x i (j =? 0) < supply D i (j =? 0))%nat
                  (fun j => last i (j =? 0) / μ (j =? 0)) (fun j => next i (j =? 0) / μ (j =? 0)) 0) as (l & ? & In).
      - intros j _ k _ _ Room. apply div_le_div; auto. generalize (Last i L true) (Last i L false) (Next i L _ Room).
        destruct (j =? 0), (k =? 0); cbn [μ]; intros; try nra.
        + specialize (Low Room). rewrite div_le in Low by easy. lra.
        + destruct (less_than 0 (last i M)); [| nra]. specialize (High ltac:(easy)). rewrite le_div in High by easy. lra.
      - intros. apply div_pos; auto.
      - exists l. split; [easy |]. intros t. destruct (In (if t then 0 else 1)%nat) as (A & B); [destruct t; lia |].
        rewrite div_le in A by easy. rewrite le_div in B by easy. specialize (A eq_refl).
        destruct t; cbn [Nat.eqb] in A, B; (split; [| intros Room%B]); lra. }
    exists λ, μ. apply solves_by_prices; [easy | split; [apply Hλ | easy] | apply Hλ].
  Qed.

  (** If δ(1) > 0 and any matrix fits, one is a solution: give the first column its cheapest seats. *)
  Lemma solution_exists x0 : 0 < δ 1%nat -> fits D x0 -> exists x, biproportional δ D x.
  Proof.
    intros First (Rows & Columns & Room).
    assert (Pos : forall i t k, (i < rows D)%nat -> 0 < price i t (S k)) by (intros; apply price_pos; [easy | lra]).
    set (J := row_seats D) in *. set (low i := (J i - supply D i M)%nat). set (high i := min (J i) (supply D i F)).
    assert (In0 : each i below rows D, (low i <= x0 i F <= high i)%nat).
    { intros i L. generalize (Rows i L) (Room i L true) (Room i L false). unfold low, high. lia. }
    destruct (balanced_exists (rows D) low high (fun i k => price i F k / price i M (S (J i - k))) (φ D F))
      as (f & In & Total & Balanced).
    { intros i L k _. apply div_le_div; auto. apply mul_le; split; auto using price_nonneg; apply price_le; (easy || lia). }
    { intros i L%In0. lia. }
    { rewrite <- Columns. split; apply total_le, In0. }
    unfold in_bounds, low, high in In. exists (fun i (t : bool) => if t then f i else (J i - f i)%nat).
    apply cycles_suffice; [split; [| split] | intros Zero; lra |].
    - intros i L%In. fold J. lia.
    - intros []; [easy |]. rewrite <- (Columns true) in Total. rewrite <- Columns.
      pose proof (total_ext (rows D) (fun i => f i + (J i - f i))%nat (fun i => x0 i F + x0 i M)%nat) as H.
      rewrite !total_add in H. lapply H; [lia |]. intros i L. generalize (In i L) (Rows i L). lia.
    - intros i L%In []; lia.
    - intros i Li j Lj _ Ri Rj. cbn beta iota in *. generalize (In i Li) (In j Lj). intros.
      pose proof (mul_pos _ _ (Pos i false (J i - f i)%nat Li) (Pos j true (f j) Lj)).
      destruct (Nat.eq_dec (f i) 0) as [E |]; [rewrite E at 1; rewrite price_0 by easy; lra |].
      destruct (Nat.eq_dec (J j - f j) 0) as [-> |]; [rewrite (price_0 j) by easy; lra |].
      specialize (Balanced i Li j Lj ltac:(unfold low; lia) ltac:(unfold high; lia)). cbn beta in Balanced.
      rewrite div_le_div in Balanced by auto.
      replace (S (J j - S (f j))) with (J j - f j)%nat in Balanced by lia. cbn beta. lra.
  Qed.
End Prices.

Theorem theorem_4 : Theorem_4.
Proof.
  intros δ D x G Votes Fits. pose proof (signposts_grow δ G) as Inc.
  split; [split; [now apply cycles_hold | intros []; now apply cycles_suffice] |]. intros Seated Strict.
  assert (Solution : biproportional δ D x).
  { apply cycles_suffice; auto. intros i Li j Lj N Ri Rj. specialize (Strict i Li j Lj N Ri Rj). lra. }
  split; [easy |]. intros y Other i L t. symmetry. revert i L t. suppose_not Differ. destruct Solution as (λ & μ & Solves).
  destruct (lemma_8_a δ D x y λ μ G Solves Other Differ) as (p & Lp & q & Lq & Cycle & A & B & C & E).
  destruct Other as (_ & _ & (_ & _ & Room) & _). unfold cycle in Cycle. cbn [negb] in Cycle.
  generalize (Room p Lp true) (Room q Lq false). intros.
  specialize (Strict q Lq p Lp ltac:(intros ->; lia) ltac:(lia) ltac:(lia)). unfold price in Strict.
  assert (Cancel : forall v m, 0 < v -> v * m / v == m) by (intros; field; lra).
  rewrite A, B, C, E, !Cancel in Strict by auto. lra.
Qed.
