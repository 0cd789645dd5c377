(** Tests that Coq can compute, each proved to decide a definition. test_coq_definitions.py holds them to Python's brute force. *)

From Seatproof Require Export Greedy Biproportional KernelGreedy KernelMatrix KernelQuotas KernelCoverage KernelSharing.

Lemma decide_as (P R : Prop) : (P <-> R) -> Decision R -> Decision P.
Proof. intros H [|]; [left | right]; tauto. Defined.
Definition holds {P} (d : Decision P) : bool := if d then true else false.

Definition from_list (l : list nat) i : nat := nth i l O.
Definition from_pairs (l : list (nat * nat)) : matrix := fun i t => (if t then fst else snd) (nth i l (O, O)).

(** δ(k + 1) = k + offset. D'Hondt has offset 1, Sainte-Laguë 1/2, and Adams 0. *)
Definition stationary (offset : number) (k : nat) : number := match k with O => 0 | S j => j + offset end.
Lemma stationary_signposts offset : 0 <= offset <= 1 -> signposts (stationary offset).
Proof. intros B. split; [cbn; lra | split; [cbn; lra |]]. intros k [| l] _ L; [lia |]. cbn. arith. Qed.

Definition bounded_decision δ (G : signposts δ) n (Q least room : nat -> nat) h J :
  Decision (bounded_apportionment δ n Q least (fun i => least i + room i)%nat h J).
Proof.
  eapply decide_as; [apply min_max_iff; auto using of_nat_nonneg; lia |]. unfold min_max, in_bounds, balanced. exact _.
Defined.

Definition apportionment_decision γ (G : signposts γ) n (Q : nat -> nat) h J : Decision (apportionment γ n Q h J).
Proof.
  eapply decide_as; [| exact (bounded_decision γ G n Q (fun _ => O) (fun _ => S h) h J)].
  apply kernel_without_bounds; auto using of_nat_nonneg.
Defined.

#[export] Instance fits_decision D x : Decision (fits D x).
Proof. unfold fits. exact _. Defined.
#[export] Instance positive_decision D : Decision (positive_votes D).
Proof. unfold positive_votes. exact _. Defined.

Lemma biproportional_iff δ D x : signposts δ -> positive_votes D ->
  (biproportional δ D x <-> fits D x /\ seats_everyone δ D x /\ cycle_inequalities (fun a b => a <= b) δ D x).
Proof.
  intros G Votes. pose proof (fun Fits => proj1 (theorem_4 δ D x G Votes Fits)).
  assert (biproportional δ D x -> fits D x) by (intros (_ & _ & Fits & _); exact Fits). tauto.
Qed.

Definition biproportional_decision δ (G : signposts δ) D x (Votes : positive_votes D) : Decision (biproportional δ D x).
Proof.
  apply (decide_as _ (fits D x /\ seats_everyone δ D x /\ cycle_inequalities (fun a b => a <= b) δ D x)).
  - now apply biproportional_iff.
  - unfold seats_everyone, cycle_inequalities. cbn beta. exact _.
Defined.

#[export] Instance formed_decision I : Decision (well_formed I).
Proof. unfold well_formed. exact _. Defined.
#[export] Instance supply_decision I : Decision (supply_condition I).
Proof. unfold supply_condition. exact _. Defined.
#[export] Instance seats_decision I J E : Decision (has_seats I J E).
Proof. unfold has_seats. exact _. Defined.

(** Algorithm 1 as a program. [greedy_result_is_right] says that it follows the definition. *)
Definition pick {P : nat -> Prop} (p : forall c, Decision (P c)) n : option nat := find (fun c => holds (p c)) (seq 0 n).
Lemma picked P (p : forall c, Decision (P c)) n c : pick p n = Some c -> P c.
Proof. intros (_ & H)%find_some. now destruct (p c). Qed.

#[export] Instance best_decision I D c : Decision (best I D c).
Proof. unfold best. exact _. Defined.
#[export] Instance worst_decision I D c : Decision (worst I D c).
Proof. unfold worst. exact _. Defined.

Fixpoint corrected (fuel : nat) I over E : option set :=
  if decide (parity I E) then Some E else
  match fuel, pick (worst_decision I (of_type I over ∩ E)) (candidates I) with
  | S rest, Some leaving =>
      match pick (best_decision I (cell I (party I leaving) (other over) ∩ outside E)) (candidates I) with
      | Some entering => corrected rest I over (replaced E leaving entering)
      | None => None
      end
  | _, _ => None
  end.
Definition greedy_result I J : option set :=
  let T := oblivious I J in corrected (house I) I (size I (of_type I M ∩ T) <=? size I (of_type I F ∩ T)) T.

Lemma greedy_result_is_right I J E : greedy_result I J = Some E -> algorithm_1 I J E.
Proof.
  unfold greedy_result. set (over := _ <=? _). intros H. exists over. split.
  - unfold over_represented, over. destruct (Nat.leb_spec (size I (of_type I M ∩ oblivious I J)) (size I (of_type I F ∩ oblivious I J))); cbn [negb]; lia.
  - clearbody over. revert H. generalize (oblivious I J). induction (house I) as [| fuel IH]; intros X; cbn [corrected];
      destruct (decide (parity I X)); try (intros [= <-]; now apply stop); try discriminate.
    destruct (pick _ _) as [leaving |] eqn:Worst; [| easy]. destruct (pick (best_decision _ _) _) as [entering |] eqn:Best; [| easy].
    apply picked in Worst, Best. intros Rest%IH. eapply swap; eassumption.
Qed.

(** An instance from lists of parties, types, votes and ranks. *)
Definition instance_from n h (party : list nat) (types : list bool) (votes ranks : list nat) : instance :=
  {| parties := n; candidates := length party; house := h; party := from_list party;
     type_of := fun c => nth c types true; votes := from_list votes; rank := from_list ranks |}.
