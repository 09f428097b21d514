(** * Matrices

    A relation between states is kept as the function that takes a set of states back through it. A
    row of flows then costs nothing until it is asked, and only pumps need whole matrices. *)

From Coq Require Import FMapPositive MSetPositive.
From Drover Require Import Tokens Vectors.

Notation set := PositiveSet.t.
Notation mem := PositiveSet.mem.

Definition set_of (states : list state) : set :=
  fold_right PositiveSet.add PositiveSet.empty states.

Lemma mem_set_of s states : mem s (set_of states) = true <-> In s states.
Proof.
  change (PositiveSet.In s (set_of states) <-> In s states). induction states as [|x l IH]; simpl.
  - now pose proof (@PositiveSet.empty_spec s).
  - rewrite PositiveSet.add_spec, IH. intuition.
Qed.

Lemma mem_union s A B : mem s (PositiveSet.union A B) = true <-> mem s A = true \/ mem s B = true.
Proof. apply PositiveSet.union_spec. Qed.

Lemma mem_inter s A B : mem s (PositiveSet.inter A B) = true <-> mem s A = true /\ mem s B = true.
Proof. apply PositiveSet.inter_spec. Qed.

(** [back] finds only states that [R] relates to a member of the set. *)

Definition goes_back (back : set -> set) (R : state -> state -> Prop) :=
  forall D s, mem s (back D) = true -> exists t, mem t D = true /\ R s t.

Lemma goes_back_one back R s t : goes_back back R -> mem s (back (set_of [t])) = true -> R s t.
Proof. now intros H (u & [<-|[]]%mem_set_of & ?)%H. Qed.

(** ** Tables

    A table lists for each state the set of those that are related to it. To go back through it
    takes time for the states that are met, and not for the others. *)

Definition column (table : PositiveMap.t set) (t : state) : set :=
  match PositiveMap.find t table with Some from => from | None => PositiveSet.empty end.

Fixpoint table_of (pairs : list (set * state)) : PositiveMap.t set :=
  match pairs with
  | [] => PositiveMap.empty _
  | (from, t) :: pairs =>
      let table := table_of pairs in
      PositiveMap.add t (PositiveSet.union from (column table t)) table
  end.

Definition by_pairs (pairs : list (set * state)) : set -> set :=
  let table := table_of pairs in
  fun D => fold_right (fun t => PositiveSet.union (column table t)) PositiveSet.empty
                      (PositiveSet.elements D).

Lemma by_pairs_sound pairs (R : state -> state -> Prop) :
  (forall from s t, In (from, t) pairs -> mem s from = true -> R s t) ->
  goes_back (by_pairs pairs) R.
Proof.
  intros H D s. unfold by_pairs.
  assert (Column : forall t, mem s (column (table_of pairs) t) = true -> R s t).
  { induction pairs as [|[from u] pairs IH]; intros t; unfold column at 1; cbn [table_of].
    - rewrite PositiveMap.gempty. intros []%(mem_set_of s []).
    - rewrite PositiveMapAdditionalFacts.gsspec. destruct PositiveMap.E.eq_dec as [->|].
      + intros [|]%mem_union; [|apply IH]; eauto using in_eq, in_cons.
      + apply IH. eauto using in_cons. }
  assert (Members : forall t, In t (PositiveSet.elements D) -> mem t D = true).
  { intros t ?. apply PositiveSet.elements_spec1, SetoidList.In_InA;
      [apply RelationClasses.eq_equivalence|easy]. }
  induction (PositiveSet.elements D) as [|t l IH]; [intros []%(mem_set_of s [])|].
  intros [|]%mem_union; eauto using in_eq, in_cons.
Qed.

Definition by_rows (rows : list (state * list state)) : set -> set :=
  by_pairs (flat_map (fun '(s, to) => map (pair (set_of [s])) to) rows).

Lemma by_rows_sound rows (R : state -> state -> Prop) :
  (forall s to t, In (s, to) rows -> In t to -> R s t) -> goes_back (by_rows rows) R.
Proof.
  intros H. apply by_pairs_sound.
  intros from s t ([x to] & ? & (u & [= <- <-] & ?)%in_map_iff)%in_flat_map
    [<-|[]]%(mem_set_of s [x]).
  eauto.
Qed.

Definition by_columns (states : list state) (column_of : state -> set) : set -> set :=
  by_pairs (map (fun t => (column_of t, t)) states).

Lemma by_columns_sound states column_of (R : state -> state -> Prop) :
  (forall s t, mem s (column_of t) = true -> R s t) -> goes_back (by_columns states column_of) R.
Proof. intros H. apply by_pairs_sound. intros from s t (u & [= <- <-] & _)%in_map_iff. apply H. Qed.

Definition tabulated (states : list state) (back : set -> set) : set -> set :=
  by_columns states (fun t => back (set_of [t])).

Lemma tabulated_sound states back R : goes_back back R -> goes_back (tabulated states back) R.
Proof. intros H. apply by_columns_sound. intros s t. now apply goes_back_one. Qed.

Definition diagonal (states : list state) (back : set -> set) : set :=
  set_of (filter (fun s => mem s (back (set_of [s]))) states).

Lemma diagonal_sound states back R s :
  goes_back back R -> mem s (diagonal states back) = true -> R s s.
Proof. intros H [_ ?]%mem_set_of%filter_In. now apply (goes_back_one back). Qed.
