(** * Matrices

    A relation between states is kept as the function that takes a set of states back through it. A
    row of flows then costs nothing until it is asked, and only pumps need whole matrices. *)

From Coq Require Import MSetPositive.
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

(** ** By rows, for a step *)

Definition by_rows (rows : list (state * list state)) (D : set) : set :=
  if PositiveSet.is_empty D then PositiveSet.empty
  else set_of (map fst (filter (fun '(_, to) => any (fun t => mem t D) to) rows)).

Lemma by_rows_sound rows (R : state -> state -> Prop) :
  (forall s to t, In (s, to) rows -> In t to -> R s t) -> goes_back (by_rows rows) R.
Proof.
  intros H D s. unfold by_rows. destruct PositiveSet.is_empty; [intros []%(mem_set_of s [])|].
  intros ([x to] & <- & [? (t & ? & ?)%any_true]%filter_In)%mem_set_of%in_map_iff. eauto.
Qed.

(** ** By columns, each worked out once *)

Definition by_columns (states : list state) (column : state -> set) : set -> set :=
  let columns := filter (fun '(_, from) => negb (PositiveSet.is_empty from))
                        (map (fun t => (t, column t)) states) in
  fun D =>
    fold_right (fun '(t, from) found => if mem t D then PositiveSet.union from found else found)
               PositiveSet.empty columns.

Lemma by_columns_sound states column (R : state -> state -> Prop) :
  (forall s t, mem s (column t) = true -> R s t) -> goes_back (by_columns states column) R.
Proof.
  intros H D s. unfold by_columns. induction states as [|t l IH]; [intros []%(mem_set_of s [])|].
  simpl. destruct negb; simpl; [destruct (mem t D) eqn:E|]; auto. intros [|]%mem_union; eauto.
Qed.

Definition tabulated (states : list state) (back : set -> set) : set -> set :=
  by_columns states (fun t => back (set_of [t])).

Lemma tabulated_sound states back R : goes_back back R -> goes_back (tabulated states back) R.
Proof. intros H. apply by_columns_sound. intros s t. now apply goes_back_one. Qed.

Definition diagonal (states : list state) (back : set -> set) : set :=
  set_of (filter (fun s => mem s (back (set_of [s]))) states).

Lemma diagonal_sound states back R s :
  goes_back back R -> mem s (diagonal states back) = true -> R s s.
Proof. intros H [_ ?]%mem_set_of%filter_In. now apply (goes_back_one back). Qed.
