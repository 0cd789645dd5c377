(** Rounding and divisor methods: Lemma 1, and that apportionments exist. *)

From Seatproof Require Export Finite KernelStatements.

Lemma rounds_eq_within δ least most t t' s : t == t' -> rounds_within δ least most t s -> rounds_within δ least most t' s.
Proof. intros E (B & Down & Up). split; [easy |]. split; [intros H%Down | intros H%Up]; lra. Qed.

(** The fewest and the most seats under any multiplier. *)
Definition most_seats (v : number) (least most : nat) := if has_votes v then most else least.
Definition fewest_seats (δ : nat -> number) v least most :=
  if decide (δ 1%nat == 0) then max least (min 1 (most_seats v least most)) else least.

Section Growing.
  Variable δ : nat -> number.
  Hypothesis Growing : growing δ.

  Lemma post_le a b : (a <= b)%nat -> δ a <= δ b.
  Proof.
    destruct Growing as (Zero & One & Step). induction 1 as [| [| b] _ IH]; [lra | lra |]. specialize (Step b). lra.
  Qed.
  Lemma post_nonneg a : 0 <= δ a.
  Proof. pose proof (post_le 0 a ltac:(lia)). destruct Growing. lra. Qed.
  Lemma post_lt a b : (1 <= a < b)%nat -> δ a < δ b.
  Proof.
    intros H. destruct a; [lia |]. pose proof (post_le (S (S a)) b ltac:(lia)).
    destruct Growing as (_ & _ & Step). specialize (Step a). lra.
  Qed.
  Lemma post_pos a : (δ 1%nat == 0 -> (0 < a)%nat) -> 0 < δ (S a).
  Proof.
    intros H. pose proof (post_nonneg 1). destruct a; [suppose_not N; specialize (H ltac:(lra)); lia |].
    pose proof (post_lt 1 (S (S a)) ltac:(lia)). lra.
  Qed.

  (** More seats need a quotient at least as large, and a signpost lies between the two. *)
  Lemma more_seats least most t t' s s' :
    rounds_within δ least most t s -> rounds_within δ least most t' s' -> (s < s')%nat ->
    0 < t' /\ t <= δ (S s) /\ δ (S s) <= δ s' /\ δ s' <= t'.
  Proof.
    intros (B & _ & Up) (B' & Down & _) Less. pose proof (post_le (S s) s' Less).
    specialize (Up ltac:(lia)). specialize (Down ltac:(lia)). lra.
  Qed.

  Lemma larger_multiplier least most v m m' s s' :
    0 < m' -> rounds_within δ least most (v * m) s -> rounds_within δ least most (v * m') s' -> (s < s')%nat ->
    m <= m'.
  Proof. intros Pos R R' Less. pose proof (more_seats _ _ _ _ _ _ R R' Less). assert (0 < v) by nra. nra. Qed.

  Lemma within_reach least most v m s :
    0 < m -> rounds_within δ least most (v * m) s -> (fewest_seats δ v least most <= s <= most_seats v least most)%nat.
  Proof.
    intros Pos (B & Down & Up). unfold fewest_seats, most_seats, has_votes. destruct (less_than 0 v).
    - destruct (decide _); [| lia]. destruct s; [| lia]. destruct most; [lia |]. specialize (Up ltac:(lia)). nra.
    - assert (s = least) by (suppose_not N; specialize (Down ltac:(lia)); nra). destruct (decide _); lia.
  Qed.

  Variables (n : nat) (Q : nat -> number) (least most : nat -> nat).
  Hypothesis Votes : each i below n, 0 <= Q i.
  Hypothesis Bounds : each i below n, (least i <= most i)%nat.
  Let low i := fewest_seats δ (Q i) (least i) (most i).
  Let high i := most_seats (Q i) (least i) (most i).

  (** The min-max inequality characterises a divisor method. *)
  Definition min_max h J := in_bounds n low high J /\ total n J = h /\ balanced n low high (fun i k => δ k / Q i) J.

  Lemma open_has_votes i : (low i < high i)%nat -> 0 < Q i.
  Proof.
    unfold low, high, fewest_seats, most_seats, has_votes. destruct (less_than 0 (Q i)), (decide _); (easy || lia).
  Qed.

  Lemma min_max_iff h J : bounded_apportionment δ n Q least most h J <-> min_max h J.
  Proof.
    assert (Ends : each i below n, (least i <= low i /\ high i <= most i)%nat).
    { intros i L%Bounds. unfold low, high, fewest_seats, most_seats. destruct (has_votes _), (decide _); lia. }
    split.
    - intros (Total & m & Pos & R).
      assert (In : in_bounds n low high J) by (intros i L; eapply within_reach; eauto).
      repeat (split; [easy |]). intros i Li j Lj Earned Open.
      pose proof (In i Li). pose proof (In j Lj). pose proof (Ends i Li). pose proof (Ends j Lj).
      assert (δ (J i) / Q i <= m) by (apply div_le; [apply open_has_votes | apply R]; lia).
      assert (m <= δ (S (J j)) / Q j) by (apply le_div; [apply open_has_votes | apply R]; lia). lra.
    - intros (In & Total & Balanced). split; [easy |].
      destruct (separate n _ _ _ _ 0 Balanced) as (m & Pos & Between).
      { intros j L Open. specialize (In j L). apply div_pos; [apply post_pos | apply open_has_votes; lia].
        revert In Open. unfold low, high, fewest_seats. destruct (decide _); [lia | easy]. }
      exists m. split; [easy |]. intros i L.
      specialize (In i L). specialize (Ends i L). specialize (Votes i L). destruct (Between i L) as [Down Up].
      split; [lia |]. revert In Down Up. unfold low, high, fewest_seats, most_seats, has_votes.
      destruct (less_than 0 (Q i)) as [V | V]; intros In Down Up.
      + rewrite div_le in Down by easy. rewrite le_div in Up by easy. split; [| easy].
        intros Above. split; [nra |]. destruct (decide _); [| auto].
        destruct (decide (J i = 1%nat)) as [-> |]; [nra | apply Down; lia].
      + pose proof (post_nonneg (S (J i))). split; [lia | nra].
  Qed.

  Lemma bounded_exists h :
    (exists J, bounded_apportionment δ n Q least most h J) <-> (total n low <= h <= total n high)%nat.
  Proof.
    split.
    - intros (J & (In & <- & _)%min_max_iff). split; apply total_le, In.
    - intros Total. destruct (balanced_exists n low high (fun i k => δ k / Q i) h) as (J & H); auto.
      + intros i L k Inside. pose proof (open_has_votes i ltac:(lia)). pose proof (post_le k (S k) ltac:(lia)).
        apply div_le_div; nra.
      + intros i L%Bounds. unfold low, high, fewest_seats, most_seats. destruct (has_votes _), (decide _); lia.
      + exists J. now apply min_max_iff.
  Qed.
End Growing.

Lemma post_bounds γ (k : nat) : signposts γ -> k - 1 <= γ k <= k.
Proof. intros (Zero & B & _). destruct k; [| specialize (B k)]; arith. Qed.

(** Axiom (c): no later signpost is at the bottom of its interval while another is at the top. *)
Lemma not_both_ends γ (k l : nat) : signposts γ -> (1 <= k)%nat -> (1 <= l)%nat -> γ (S k) <= k -> l <= γ l -> False.
Proof. intros (_ & B & C) K L Low High. specialize (B k). specialize (C k l K L). lra. Qed.

Lemma signposts_grow γ : signposts γ -> growing γ.
Proof.
  intros G. split; [apply G |]. pose proof (post_bounds γ 1 G). split; [arith |]. intros k. suppose_not N.
  pose proof (post_bounds γ (S k) G). pose proof (post_bounds γ (S (S k)) G).
  apply (not_both_ends γ (S k) (S k) G); (lia || arith).
Qed.
#[export] Hint Resolve signposts_grow : core.

Lemma rounds_eq γ t t' s : t == t' -> rounds γ t s -> rounds γ t' s.
Proof. intros E (B & Pos). split; [| intros H%Pos]; lra. Qed.

Lemma rounds_more γ t t' s s' : growing γ -> rounds γ t s -> rounds γ t' s' -> (s < s')%nat -> 0 < t' /\ t <= t'.
Proof. intros G (B & _) (B' & Pos) Less. pose proof (post_le γ G _ _ Less). specialize (Pos ltac:(lia)). lra. Qed.

Theorem kernel_without_bounds : Kernel_without_bounds.
Proof.
  intros γ n Q h J G Votes. split; [auto |].
  split; intros (Total & m & Pos & R); (split; [easy |]); exists m; (split; [easy |]); intros i L;
    specialize (R i L); specialize (Votes i L); pose proof (total_member n J i L).
  - destruct R. repeat split; (lia || tauto).
  - destruct R as (_ & Down & Up). split; [split; [| apply Up; lia] | tauto].
    destruct (J i); [destruct G; nra | apply Down; lia].
Qed.

Lemma apportionment_exists γ n Q h :
  signposts γ -> (each i below n, 0 <= Q i) -> apportionable γ n Q h -> exists J, apportionment γ n Q h J.
Proof.
  intros G Votes ((p & L & Some) & Few).
  destruct (proj2 (bounded_exists γ ltac:(auto) n Q (fun _ => O) (fun _ => S h) Votes ltac:(lia) h)) as (J & H).
  - split.
    + unfold fewest_seats. destruct (decide _) as [Z |]; [| rewrite total_const; lia].
      etransitivity; [| exact (Few Z)]. apply total_le. intros i _. unfold most_seats. now destruct (has_votes _).
    + rewrite <- (total_member n _ p L). unfold most_seats, has_votes. destruct (less_than _ _); [lia | lra].
  - exists J. now apply kernel_without_bounds.
Qed.

Lemma apportionment_ext γ n Q Q' h J : (each i below n, Q i == Q' i) -> apportionment γ n Q h J -> apportionment γ n Q' h J.
Proof.
  intros E (Total & m & Pos & R). split; [easy |]. exists m. split; [easy |]. intros i L.
  apply (rounds_eq _ (Q i * m)); [now rewrite E | auto].
Qed.

Lemma rounds_whole γ (s : nat) : signposts γ -> rounds γ s s.
Proof.
  intros G. pose proof (post_bounds γ s G). pose proof (post_bounds γ (S s) G).
  split; [arith | intros Pos%of_nat_pos; lra].
Qed.

Theorem lemma_1_a : Lemma_1_a.
Proof.
  intros γ n Q J λ G Pos E. split.
  - split; [easy |]. destruct (reciprocal λ Pos) as (m & ? & Inverse). exists m. split; [easy |]. intros i L.
    apply (rounds_eq _ (J i)); [| now apply rounds_whole].
    transitivity (J i * (λ * m)); [rewrite Inverse | rewrite (E i L)]; lra.
  - intros K (Total & m & Pm & R). apply total_squeeze; [| lia]. intros p Lp. suppose_not Gain.
    (* Then p has a seat more than its share, and some q a seat less. *)
    destruct (total_exchange n J K p) as (q & Lq & Loss); [lia .. |].
    destruct (R p Lp) as ((Down & _) & Votes). destruct (R q Lq) as ((_ & Up) & _).
    specialize (Votes ltac:(lia)). rewrite E in Down, Up, Votes by easy.
    pose proof (post_le γ ltac:(auto) (S (J p)) (K p) ltac:(lia)). pose proof (post_bounds γ (S (J p)) G).
    pose proof (post_le γ ltac:(auto) (S (K q)) (J q) Loss). pose proof (post_bounds γ (J q) G).
    pose proof (of_nat_pos (J q) ltac:(lia)). casts.
    assert (0 < J p) by nra. assert (λ * m == 1) by nra.
    apply (not_both_ends γ (J p) (J q) G); [apply of_nat_lt_inv; arith | lia | nra | nra].
Qed.

Theorem lemma_1_b : Lemma_1_b.
Proof.
  intros γ n Q h J α Pos. destruct (reciprocal α Pos) as (β & ? & Inverse).
  split; intros (Total & m & Pm & R); (split; [easy |]); [exists (β * m) | exists (α * m)]; (split; [nra |]);
    intros i L; (eapply rounds_eq; [| exact (R i L)]); [| lra].
  transitivity (α * β * (Q i * m)); [rewrite Inverse |]; lra.
Qed.

Lemma other_gains γ v v' m m' s s' :
  growing γ -> v == v' -> 0 < m' -> rounds γ (v * m) s -> rounds γ (v' * m') s' -> (s < s')%nat -> m <= m'.
Proof. intros G E Pos R R' Less. pose proof (rounds_more _ _ _ _ _ G R R' Less). assert (0 < v') by nra. nra. Qed.

Theorem lemma_1_c : Lemma_1_c.
Proof.
  intros γ n p Q Q' h J J' G (Lp & More & Votes & Same) (Total & m & Pm & R) (Total' & m' & Pm' & R').
  suppose_not Gain. destruct (total_exchange n J J' p) as (q & Lq & Loss); [lia .. |].
  assert (m' <= m).
  { apply (other_gains γ (Q' q) (Q q) m' m (J' q) (J q)); auto. symmetry. apply Same; [easy | intros ->; lia]. }
  pose proof (rounds_more γ _ _ _ _ ltac:(auto) (R p Lp) (R' p Lp) ltac:(lia)). specialize (Votes p Lp). nra.
Qed.

(** When one party's votes change, the others can all move the same way. *)
Lemma others_move_together γ n p Q Q' h J K :
  growing γ -> (p < n)%nat -> (each i below n, i <> p -> Q i == Q' i) ->
  apportionment γ n Q h J -> apportionment γ n Q' h K ->
  exists K', apportionment γ n Q' h K' /\
    ((each i below n, i <> p -> K' i <= J i) \/ (each i below n, i <> p -> J i <= K' i))%nat.
Proof.
  intros G Lp Same (Total & m & Pm & R) AK. pose proof AK as (Total' & m' & Pm' & R').
  destruct (less_than m' m); [| destruct (less_than m m')].
  - exists K. split; [easy | left]. intros i L N. suppose_not Gain.
    assert (m <= m') by (apply (other_gains γ (Q i) (Q' i) m m' (J i) (K i)); auto; lia). lra.
  - exists K. split; [easy | right]. intros i L N. suppose_not Loss.
    assert (m' <= m) by (apply (other_gains γ (Q' i) (Q i) m' m (K i) (J i)); auto; [symmetry; auto | lia]). lra.
  - (* With equal multipliers, anything between J and K is a rounding. *)
    set (J1 := fun i => if i =? p then K p else J i).
    assert (Between : forall x, (each i below n, min (J1 i) (K i) <= x i <= max (J1 i) (K i))%nat -> total n x = h ->
                                apportionment γ n Q' h x).
    { intros x B T. split; [easy |]. exists m'. split; [easy |]. intros i L.
      assert (R1 : rounds γ (Q' i * m') (J1 i)).
      { unfold J1. destruct (Nat.eqb_spec i p) as [-> | N]; auto.
        apply (rounds_eq _ (Q i * m)); [| auto]. assert (E : m == m') by lra. now rewrite (Same i L N), E. }
      specialize (B i L). destruct R1 as (B1 & P1), (R' i L) as (B2 & P2). split; [split |].
      - destruct (le_lt_dec (x i) (J1 i)) as [E | ?]; [| assert (E : (x i <= K i)%nat) by lia]; apply (post_le γ G) in E; lra.
      - destruct (le_lt_dec (S (J1 i)) (S (x i))) as [E | ?]; [| assert (E : (S (K i) <= S (x i))%nat) by lia];
          apply (post_le γ G) in E; lra.
      - intros. destruct (J1 i); [apply P2 | apply P1]; lia. }
    destruct (le_lt_dec h (total n J1));
      [ destruct (interpolate n (fun i => min (J1 i) (K i)) J1 h) as (x & B & T)
      | destruct (interpolate n J1 (fun i => max (J1 i) (K i)) h) as (x & B & T) ]; try lia.
    1, 3: split; try lia; rewrite <- Total'; apply total_le; lia.
    all: exists x; (split; [apply Between; [intros i L%B; lia | easy] |]).
    1: left. 2: right. all: intros i L%B N; unfold J1 in L; destruct (Nat.eqb_spec i p); lia.
Qed.

Lemma one_way n p (J K : nat -> nat) :
  (total n J = total n K -> J p <= K p ->
   (each i below n, i <> p -> K i <= J i) \/ (each i below n, i <> p -> J i <= K i) ->
   each i below n, i <> p -> K i <= J i)%nat.
Proof.
  intros Total Gain [| Up] i L N; auto. rewrite (total_squeeze n J K); try lia.
  intros j Lj. destruct (Nat.eq_dec j p) as [-> |]; auto.
Qed.

Theorem lemma_1_d : Lemma_1_d.
Proof.
  intros γ n p Q Q' h J G More Some AJ. pose proof More as (Lp & Less & Votes & Same).
  destruct (apportionment_exists γ n Q' h) as (K & AK); auto.
  { split; [easy |]. intros Zero. destruct AJ as (<- & m & Pm & R). apply total_le. intros i L.
    unfold has_votes. destruct (less_than 0 (Q' i)); cbn; [| lia]. destruct (R i L) as (B & _).
    assert (Q' i <= Q i) by (destruct (Nat.eq_dec i p) as [-> | N]; [| specialize (Same i L N)]; lra).
    destruct (J i); [nra | lia]. }
  destruct (others_move_together γ n p Q Q' h J K) as (J' & AJ' & Way); auto.
  pose proof (lemma_1_c γ n p Q Q' h J J' G More AJ AJ'). exists J'. repeat (split; [easy |]).
  apply one_way; [destruct AJ, AJ'; lia | easy | tauto].
Qed.

(** The same from fewer votes to more, which is what monotonicity needs. *)
Lemma after_more_votes γ n p Q Q' h J :
  signposts γ -> more_for_one n p Q Q' -> apportionable γ n Q h -> apportionment γ n Q' h J ->
  exists K, apportionment γ n Q h K /\ (J p <= K p)%nat /\ each i below n, i <> p -> (K i <= J i)%nat.
Proof.
  intros G More Can AJ. pose proof More as (Lp & Less & Votes & Same).
  destruct (apportionment_exists γ n Q h) as (K0 & AK0); auto.
  { intros i L. specialize (Votes i L). destruct (Nat.eq_dec i p) as [-> | N]; [| specialize (Same i L N)]; lra. }
  destruct (others_move_together γ n p Q' Q h J K0) as (K & AK & Way); auto; [intros; symmetry; auto |].
  pose proof (lemma_1_c γ n p Q Q' h K J G More AK AJ). exists K. repeat (split; [easy |]).
  apply one_way; [destruct AJ, AK; lia | easy | easy].
Qed.
