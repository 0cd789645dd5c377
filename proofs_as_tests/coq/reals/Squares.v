(** Squaring the votes and the signposts changes no outcome. *)

From Seatproof Require Export Divisors KernelRoots.

Lemma rounds_squared δ least most t s : growing δ -> 0 <= t ->
  (rounds_within δ least most t s <-> rounds_within (fun k => δ k * δ k) least most (t * t) s).
Proof.
  intros G Pos. pose proof (post_nonneg δ G s). pose proof (post_nonneg δ G (S s)).
  split; intros (B & Down & Up); (split; [easy | split; [intros A%Down | intros A%Up]]); nra.
Qed.

Theorem kernel_squares : Kernel_squares.
Proof.
  intros δ G squares. split; [| split].
  - pose proof G as (Zero & _ & Step). unfold growing, squares. rewrite Zero. repeat split; try nra.
    intros k. specialize (Step k). pose proof (post_nonneg δ G (S k)). nra.
  - intros n Q least most h J Votes. split; intros (Total & m & Pos & R); (split; [easy |]).
    + exists (m * m). split; [nra |]. intros i L. specialize (Votes i L).
      eapply rounds_eq_within; [| apply (rounds_squared δ _ _ (Q i * m)); auto]; nra.
    + pose proof (sqrt_lt_R0 m Pos). exists (sqrt m). split; [easy |]. intros i L. specialize (Votes i L).
      apply rounds_squared; [easy | nra |]. eapply rounds_eq_within; [| now apply R].
      rewrite <- (sqrt_sqrt m) at 1; lra.
  - intros T V x Votes. split; intros (Sums & λ & μ & Pλ & Pμ & R); (split; [easy |]).
    + exists (fun i => λ i * λ i), (fun j => μ j * μ j). do 2 (split; [intros; apply mul_pos; auto |]). intros i Li j Lj.
      eapply rounds_eq_within; [| apply (rounds_squared δ _ _ (V i j * (λ i * μ j))); auto]; [lra |].
      apply mul_nonneg, Rlt_le, mul_pos; auto.
    + exists (fun i => sqrt (λ i)), (fun j => sqrt (μ j)). do 2 (split; [auto using sqrt_lt_R0 |]). intros i Li j Lj.
      apply rounds_squared; [easy | repeat apply mul_nonneg; auto using sqrt_pos |].
      eapply rounds_eq_within; [| now apply R].
      rewrite <- (sqrt_sqrt (λ i)) at 1 by now apply Rlt_le, Pλ. rewrite <- (sqrt_sqrt (μ j)) at 1 by now apply Rlt_le, Pμ. lra.
Qed.
