(** * Certificates as data

    The statements of formats 1 and 2, with numbers for all names, and the outcome of a check. *)

From Coq Require Import String.
From Drover Require Import Tokens Vectors.

Notation name := positive (only parsing).

Inductive statement :=
| Commit (own : name) (a : action) (v : vector)
| Step (own commit : name) (moves : list (state * state))
| Seq (own : name) (parts : list name)
| Pump (own : name) (parts : list name)
| Region (own flow : name) (destination : option name) (v : vector).

Inductive loss := Lose (rank : positive) (v : vector) | Sample (rank : positive) (v : vector).

(** A check passes, with what it has worked out, or names the first rule that is broken. The names
    are those of the C checker. What that calls bad input breaks the rule [well-formed]. *)

Inductive outcome (A : Type) := Passed (result : A) | Broken (rule : string).
Arguments Passed {A}.
Arguments Broken {A}.

Notation valid := (Passed tt).

Notation "'require' rule : test ; next" := (if test then next else Broken rule%string)
  (at level 200, rule at level 0, test at level 100, next at level 200).
Notation "'let*' x := first 'in' next" :=
  (match first with Passed x => next | Broken rule => Broken rule end)
  (at level 200, x pattern, first at level 100, next at level 200).

Definition each {A} (check : A -> outcome unit) :=
  fix each l := match l with [] => valid | x :: l => let* _ := check x in each l end.

Lemma each_valid {A} (check : A -> outcome unit) l u :
  each check l = Passed u -> forall x, In x l -> check x = valid.
Proof.
  induction l as [|y l IH]; simpl; [easy|]. destruct (check y) as [[]|] eqn:E; [|easy].
  intros ? x [<-|]; auto.
Qed.

(** [passed H] takes a check that has passed apart into its requirements. *)

Ltac passed H :=
  repeat match type of H with
         | (if ?test then _ else Broken _) = _ => destruct test eqn:?; [|discriminate H]
         | match ?first with Passed _ => _ | Broken _ => _ end = _ =>
             destruct first eqn:?; [|discriminate H]
         end.
