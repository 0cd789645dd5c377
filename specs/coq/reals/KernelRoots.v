(** Huntington-Hill's signposts are square roots. The kernel is given their squares, and the votes' squares. *)

From Seatproof Require Export KernelStatements.

(** Squaring the signposts and the votes, as for Huntington-Hill, changes no outcome of a divisor method or matrix. *)
Definition Kernel_squares := forall δ,
  growing δ -> let squares k := δ k * δ k in
  growing squares /\
  (forall n Q least most h J, (each i below n, 0 <= Q i) ->
     (bounded_apportionment δ n Q least most h J <->
      bounded_apportionment squares n (fun i => Q i * Q i) least most h J)) /\
  (forall T V x, (each i below height T, each j below width T, 0 <= V i j) ->
     (bounded_matrix δ T V x <-> bounded_matrix squares T (fun i j => V i j * V i j) x)).
