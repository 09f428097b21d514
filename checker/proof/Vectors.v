(** * Vectors

    A vector is a list of entries. What it means does not depend on their order, but the operations
    here find all that there is to find only if they are sorted by state. *)

From Drover Require Import Tokens.

Inductive amount := exactly (n : positive) | omega.

Definition vector := list (state * amount).

(** Coq computes both arguments of [&&] and [||]. These forms stop at the first that decides. *)

Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity).

Definition all {A} (test : A -> bool) :=
  fix all l := match l with [] => true | x :: l => test x &&& all l end.
Definition any {A} (test : A -> bool) :=
  fix any l := match l with [] => false | x :: l => test x ||| any l end.

Lemma both (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Lemma either (a b : bool) : a ||| b = true <-> a = true \/ b = true.
Proof. apply orb_true_iff. Qed.

Lemma all_true {A} (test : A -> bool) l : all test l = true <-> forall x, In x l -> test x = true.
Proof. apply forallb_forall. Qed.

Lemma any_true {A} (test : A -> bool) l : any test l = true <-> exists x, In x l /\ test x = true.
Proof. apply existsb_exists. Qed.

(** ** Meaning

    A vector is known by its cohorts and its individuals. Individuals on a cohort do not count. *)

Definition cohorts (v : vector) : list state :=
  flat_map (fun '(s, c) => match c with omega => [s] | exactly _ => [] end) v.

Definition individuals (v : vector) : tokens :=
  flat_map (fun '(s, c) => match c with omega => [] | exactly n => repeat s (Pos.to_nat n) end) v.

Definition wide (v : vector) (s : state) := 0 < count s (cohorts v).

(** Tokens are [under] a vector if ω reads "any number", and [over] it if ω reads "at least [m]". *)

Definition under (v : vector) (X : tokens) :=
  forall s, wide v s \/ count s X <= count s (individuals v).

Definition over (m : nat) (v : vector) (X : tokens) :=
  forall s, wide v s /\ m <= count s X \/ ~ wide v s /\ count s (individuals v) <= count s X.

Definition le (u v : vector) :=
  forall s, wide v s \/ ~ wide u s /\ count s (individuals u) <= count s (individuals v).

(** [v] has cohorts on the states [C], and elsewhere the individuals [I]. *)

Definition made_of (v : vector) (C I : tokens) := forall s,
  (wide v s <-> 0 < count s C) /\ (wide v s \/ count s (individuals v) = count s I).

Lemma cohorts_cons s x c v : count s (cohorts ((x, c) :: v)) =
  match c with omega => one x s | _ => 0 end + count s (cohorts v).
Proof. now destruct c. Qed.

Lemma individuals_cons s x c v : count s (individuals ((x, c) :: v)) =
  match c with omega => 0 | exactly n => Pos.to_nat n * one x s end + count s (individuals v).
Proof. unfold individuals. simpl. destruct c; now rewrite ?count_app, ?count_repeat. Qed.

Global Arguments cohorts : simpl never.
Global Arguments individuals : simpl never.

(** [pointwise] extends [counting] to these notions. *)

Ltac look_at s :=
  repeat match goal with
         | H : under _ _ |- _ => specialize (H s)
         | H : over _ _ _ |- _ => specialize (H s)
         | H : le _ _ |- _ => specialize (H s)
         | H : made_of _ _ _ |- _ => specialize (H s)
         end;
  unfold wide in *; count_at s; rewrite ?cohorts_cons, ?individuals_cons in *;
  change (cohorts []) with (@nil positive) in *; change (individuals []) with (@nil positive) in *;
  simpl count in *.

Ltac pointwise := let s := fresh "s" in intro s; look_at s; lia.

Lemma le_refl v : le v v.
Proof. pointwise. Qed.

Lemma le_trans u v w : le u v -> le v w -> le u w.
Proof. intros ? ?. pointwise. Qed.

Lemma le_nil v : le [] v.
Proof. pointwise. Qed.

Lemma le_skip e v : le v (e :: v).
Proof. destruct e. pointwise. Qed.

Lemma under_le u v X : le u v -> under u X -> under v X.
Proof. intros ? ?. pointwise. Qed.

Lemma over_le m u v X : le u v -> length (individuals u) <= m -> over m v X -> over m u X.
Proof. intros ? ? ? s. pose proof (count_length s (individuals u)). look_at s. lia. Qed.

Lemma over_fewer m m' v X : over m v X -> m' <= m -> over m' v X.
Proof. intros ? ?. pointwise. Qed.

(** ** Comparing *)

Definition amount_leb (c d : amount) : bool :=
  match c, d with
  | _, omega => true
  | omega, _ => false
  | exactly n, exactly k => (n <=? k)%positive
  end.

Lemma le_cons x c d u v : amount_leb c d = true -> le u v -> le ((x, c) :: u) ((x, d) :: v).
Proof.
  intros L ? s. look_at s. destruct c, d; simpl in L; try easy; rewrite ?Pos.leb_le in L;
    destruct (one_cases x s) as [[_ ->]|[_ ->]]; lia.
Qed.

Fixpoint below (u v : vector) {struct v} : bool :=
  match u, v with
  | [], _ => true
  | _, [] => false
  | (s, c) :: u', (t, d) :: v' =>
      match (s ?= t)%positive with
      | Lt => false
      | Eq => amount_leb c d &&& below u' v'
      | Gt => below u v'
      end
  end.

Lemma below_le u v : below u v = true -> le u v.
Proof.
  revert u. induction v as [|[t d] v IH]; intros [|[s c] u]; simpl; auto using le_nil; [easy|].
  destruct (Pos.compare_spec s t) as [->| |]; [intros [? ?]%both|easy|intros ?];
    eauto using le_cons, le_trans, le_skip.
Qed.

Definition equal (u v : vector) : bool := below u v &&& below v u.

(** ** Adding *)

Definition amount_sum (c d : amount) : amount :=
  match c, d with exactly n, exactly k => exactly (n + k) | _, _ => omega end.

Fixpoint plus (u : vector) : vector -> vector :=
  match u with
  | [] => fun v => v
  | (s, c) :: u' =>
      fix merge v :=
        match v with
        | [] => u
        | (t, d) :: v' =>
            match (s ?= t)%positive with
            | Lt => (s, c) :: plus u' v
            | Eq => (s, amount_sum c d) :: plus u' v'
            | Gt => (t, d) :: merge v'
            end
        end
  end.

Lemma plus_sums u v :
  made_of (plus u v) (cohorts u ++ cohorts v) (individuals u ++ individuals v).
Proof.
  revert v. induction u as [|[x c] u IH]; [intros v; simpl; pointwise|].
  induction v as [|[y d] v IHv]; [simpl; pointwise|].
  change (plus ((x, c) :: u) ((y, d) :: v)) with
    match (x ?= y)%positive with
    | Lt => (x, c) :: plus u ((y, d) :: v)
    | Eq => (x, amount_sum c d) :: plus u v
    | Gt => (y, d) :: plus ((x, c) :: u) v
    end.
  destruct (Pos.compare_spec x y) as [<-|_|_].
  - clear IHv. specialize (IH v). intros s. look_at s.
    destruct c, d, (one_cases x s) as [[_ ->]|[_ ->]]; simpl; lia.
  - clear IHv. specialize (IH ((y, d) :: v)). pointwise.
  - revert IHv. generalize (plus ((x, c) :: u) v). intros ? ?. pointwise.
Qed.

Lemma plus_made u v C C' I I' :
  made_of u C I -> made_of v C' I' -> made_of (plus u v) (C ++ C') (I ++ I').
Proof. intros ? ?. pose proof (plus_sums u v). pointwise. Qed.

(** [settle] sorts entries and merges those of one state. It adds them like a binary counter, so
    that the vectors of each sum are of about one size. *)

Fixpoint carry (v : vector) (digits : list vector) : list vector :=
  match digits with
  | [] => [v]
  | [] :: higher => v :: higher
  | u :: higher => [] :: carry (plus v u) higher
  end.

Definition settle (entries : vector) : vector :=
  fold_right plus [] (fold_right (fun e => carry [e]) [] entries).

Lemma carry_sums v digits C I :
  made_of (fold_right plus [] digits) C I ->
  made_of (fold_right plus [] (carry v digits)) (cohorts v ++ C) (individuals v ++ I).
Proof.
  revert v C I. induction digits as [|[|e u] digits IH]; intros v C I H;
    try (apply plus_made; [pointwise|easy]).
  cbn [carry fold_right] in *. change (plus [] ?x) with x. revert H. generalize (e :: u).
  intros w H.
  set (rest := fold_right plus [] digits) in *.
  specialize (IH (plus v w) (cohorts rest) (individuals rest) ltac:(pointwise)).
  pose proof (plus_sums v w). pose proof (plus_sums w rest). pointwise.
Qed.

Lemma settle_sums v : made_of (settle v) (cohorts v) (individuals v).
Proof.
  unfold settle. induction v as [|[x c] v IH]; [simpl; pointwise|].
  apply (carry_sums [(x, c)]) in IH. cbn [fold_right]. pointwise.
Qed.

Definition of_cohorts (C : list state) : vector := settle (map (fun s => (s, omega)) C).
Definition of_individuals (I : tokens) : vector := settle (map (fun s => (s, exactly 1)) I).

Lemma of_cohorts_made C : made_of (of_cohorts C) C [].
Proof.
  replace C with (cohorts (map (fun s => (s, omega)) C)) at 2
    by (unfold cohorts; induction C; simpl; congruence).
  replace [] with (individuals (map (fun s => (s, omega)) C)) by now induction C.
  apply settle_sums.
Qed.

Lemma of_individuals_made I : made_of (of_individuals I) [] I.
Proof.
  replace I with (individuals (map (fun s => (s, exactly 1)) I)) at 2
    by (unfold individuals; induction I; simpl; congruence).
  replace [] with (cohorts (map (fun s => (s, exactly 1)) I)) by now induction I.
  apply settle_sums.
Qed.

Lemma under_cohorts C X : under (of_cohorts C) X <-> incl X C.
Proof.
  pose proof (of_cohorts_made C). unfold incl. setoid_rewrite count_in.
  split; intros U s; specialize (U s); look_at s; lia.
Qed.

(** ** Sorted vectors

    A vector of a certificate lists its states in ascending order, and so each at most once. *)

Fixpoint ascends_from (least : state) (v : vector) : bool :=
  match v with
  | [] => true
  | (s, _) :: v => (least <=? s)%positive &&& ascends_from (Pos.succ s) v
  end.

Definition sorted : vector -> bool := ascends_from 1.

Definition tidy (v : vector) := forall s,
  count s (cohorts v) = 0 \/ count s (cohorts v) = 1 /\ count s (individuals v) = 0.

Lemma ascends_absent least v s : ascends_from least v = true -> (s < least)%positive ->
  count s (cohorts v) = 0 /\ count s (individuals v) = 0.
Proof.
  revert least. induction v as [|[x c] v IH]; intros least; [easy|].
  intros [?%Pos.leb_le A]%both ?. specialize (IH _ A ltac:(lia)). look_at s.
  destruct (one_cases x s) as [[? _]|[_ ->]], c; lia.
Qed.

Lemma sorted_tidy v : sorted v = true -> tidy v.
Proof.
  unfold sorted. generalize 1%positive. induction v as [|[x c] v IH]; intros least; [now left|].
  intros [_ A]%both s. specialize (IH _ A s). pose proof (ascends_absent _ _ s A). look_at s.
  destruct (one_cases x s) as [[? ->]|[_ ->]], c; lia.
Qed.

Lemma over_part m v X : tidy v -> over m v X -> part (individuals v ++ copies m (cohorts v)) X.
Proof. intros T ? s. specialize (T s). look_at s. nia. Qed.

Lemma listed s v : 0 < count s (cohorts v) + count s (individuals v) <-> In s (map fst v).
Proof.
  induction v as [|[x c] v IH]; [look_at s; simpl; lia|]. simpl. rewrite <- IH. look_at s.
  destruct (one_cases x s) as [[? ->]|[? ->]], c; lia.
Qed.

Lemma under_listed v X : under v X -> incl X (map fst v).
Proof. intros ? s. rewrite count_in, <- listed. look_at s. lia. Qed.

Lemma over_listed m v X : 0 < m -> over m v X -> incl (map fst v) X.
Proof. intros ? ? s. rewrite (count_in s X), <- listed. look_at s. lia. Qed.

(** Tokens under a vector fall into those on its cohorts and the others. *)

Lemma under_split v X : under v X ->
  exists C I, alike X (I ++ C) /\ incl C (cohorts v) /\ part I (individuals v).
Proof.
  intros U. exists (filter (fun s => 0 <? count s (cohorts v)) X),
                   (filter (fun s => count s (cohorts v) <=? 0) X).
  repeat split; intros s; rewrite ?count_in, ?count_app, !count_filter; look_at s;
    try destruct (Nat.ltb_spec 0 (count s (cohorts v)));
    try destruct (Nat.leb_spec (count s (cohorts v)) 0); lia.
Qed.
