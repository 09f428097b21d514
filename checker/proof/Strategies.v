(** * Strategies as arenas

    A strategy of [Problem], once numbered, is a list of commits, and permits what they permit. *)

From Coq Require Import String.
From Drover Require Import Problem Tokens Vectors Marks CheckArena Numbering.

Lemma under_decided v X : {under v X} + {~ under v X}.
Proof.
  destruct (all (fun s =>
    (0 <? count s (cohorts v)) ||| (count s X <=? count s (individuals v))) X) eqn:E;
    [left|right; apply not_true_iff_false in E; contradict E]; rewrite all_true in *;
    setoid_rewrite either in E || setoid_rewrite either; intros s; specialize (E s);
    rewrite count_in, Nat.ltb_lt, Nat.leb_le in *; unfold wide in *; lia.
Qed.

Definition permitted_by (arena : list (action * vector)) (X : tokens) (a : action) : bool :=
  any (fun '(b, v) => (b =? a)%positive &&& if under_decided v X then true else false) arena.

Lemma permitted_by_true arena X a : permitted_by arena X a = true <-> permitted arena X a.
Proof.
  unfold permitted_by. rewrite any_true. split.
  - intros ([b v] & ? & [<-%Pos.eqb_eq ?]%both). exists v. now destruct under_decided.
  - intros (v & ? & ?). exists (a, v). rewrite Pos.eqb_refl. now destruct under_decided.
Qed.

Definition amount_of (l : limit) : amount :=
  match l with at_most n => exactly n | any_number => omega end.

Definition arena_eq_dec (u v : list (action * vector)) : {u = v} + {u <> v}.
Proof. repeat (apply Pos.eq_dec || apply amount_eq_dec || decide equality). Defined.

Section Strategy.
Variables (states actions : numbering).

Definition vector_of (limits : list (string * limit)) : vector :=
  map (fun '(s, l) => (number states s, amount_of l)) limits.

Definition arena_of (rows : strategy) :=
  map (fun '(a, limits) => (number actions a, vector_of limits)) rows.

Definition rows_named (rows : strategy) : bool :=
  all (fun '(a, limits) => knows actions a &&& all (fun '(s, _) => knows states s) limits) rows.

Lemma count_named s X : knows states s = true ->
  count (number states s) (map (number states) X) = count_occ string_dec X s.
Proof.
  intros K. induction X as [|x X IH]; simpl; [easy|].
  destruct string_dec as [->|]; [rewrite one_same; lia|].
  destruct (one_cases (number states x) (number states s)) as [[E _]|[_ ->]]; [|easy].
  now rewrite (number_tells _ _ _ K (eq_sym E)) in *.
Qed.

(** A sorted vector has one entry at most for a state, so that entry alone says what is under it. *)

Lemma limit_found limits s k : sorted (vector_of limits) = true ->
  all (fun '(s, _) => knows states s) limits = true -> 0 < k ->
  existsb (fun '(state, l) => (state =? s)%string && admits l k) limits = true <->
  wide (vector_of limits) (number states s) \/
    k <= count (number states s) (individuals (vector_of limits)).
Proof.
  unfold sorted. generalize 1%positive. intros least Sorted Known Positive. revert least Sorted.
  induction limits as [|[x l] limits IH]; intros least Sorted;
    [simpl; look_at s; split; [easy|lia]|].
  apply both in Known as [K Known]. apply both in Sorted as [_ Sorted]. cbn [existsb vector_of map].
  rewrite orb_true_iff, andb_true_iff, (IH Known _ Sorted), <- (number_eqb states), Pos.eqb_eq
    by easy.
  fold (vector_of limits) in *.
  pose proof (ascends_absent _ (vector_of limits) (number states s) Sorted). look_at s.
  destruct (one_cases (number states x) (number states s)) as [[? ->]|[? ->]], l;
    cbn [admits amount_of];
    rewrite ?Nat.leb_le; intuition lia.
Qed.

Lemma limits_hold limits X :
  sorted (vector_of limits) = true -> all (fun '(s, _) => knows states s) limits = true ->
  forallb (fun s => existsb (fun '(state, l) =>
    (state =? s)%string && admits l (count_occ string_dec X s)) limits) X = true <->
  under (vector_of limits) (map (number states) X).
Proof.
  intros Sorted Known. rewrite forallb_forall.
  assert (Named :
    forall s, In (number states s) (map fst (vector_of limits)) -> knows states s = true).
  { intros s (? & E & ([x l] & <- & K%(proj1 (all_true _ _) Known))%in_map_iff)%in_map_iff.
    now rewrite <- (number_tells _ _ _ K E). }
  assert (Found :=
    fun s (I : In s X) =>
    limit_found limits s _ Sorted Known (proj1 (count_occ_In string_dec X s) I)).
  split.
  - intros H n. destruct (in_dec Pos.eq_dec n (map (number states) X))
      as [(s & <- & I)%in_map_iff|N];
      [|rewrite count_in in N; lia].
    pose proof (proj1 (Found s I) (H s I)). apply (count_occ_In string_dec) in I.
    rewrite count_named; [easy|]. apply Named, listed. unfold wide in *. lia.
  - intros U s I. apply (Found s I). rewrite <- count_named; [apply U|].
    now apply Named, (under_listed _ _ U), in_map.
Qed.

Theorem permits_permitted rows X a : rows_named rows = true ->
  (forall b v, In (b, v) (arena_of rows) -> sorted v = true) ->
  permits rows X a = true <-> permitted (arena_of rows) (map (number states) X) (number actions a).
Proof.
  intros Named Sorted. unfold permits, rows_named in *. rewrite existsb_exists.
  rewrite all_true in Named.
  assert (Row : forall b limits, In (b, limits) rows ->
    In (number actions b, vector_of limits) (arena_of rows))
    by (intros b limits; apply (in_map (fun '(a, limits) => (number actions a, vector_of limits)))).
  split.
  - intros ([b limits] & I & [->%String.eqb_eq H]%andb_true_iff). exists (vector_of limits).
    destruct (proj1 (both _ _) (Named _ I)). split; [auto|]. apply limits_hold; eauto.
  - intros (v & ([b limits] & [= E <-] & I)%in_map_iff & U). exists (b, limits).
    destruct (proj1 (both _ _) (Named _ I)) as [K ?].
    rewrite <- (number_eqb actions), E, Pos.eqb_refl by easy.
    split; [easy|]. apply limits_hold; eauto.
Qed.

End Strategy.
