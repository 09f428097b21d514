(** * Checking cut-offs and winning regions

    An arena, perhaps some lines, and boxes that leave no gap between them. *)

From Coq Require Import String.
From Drover Require Import Problem Bounds Tokens Vectors Successors Boxes Traps Marks Matrices Chance.
From Drover Require Import Certificate CheckArena CheckRefutation Numbering Strategies.

Section Claims.
Variables (m : model) (names : list string).

Let states := numbering_of names.
Let actions := numbering_of (Problem.actions m).
Let game := game_of m states actions.
Let numbered := map (number states).
Let start := numbered (initial m).
Local Existing Instance game.

Definition check_at_least (n : positive) (proof : list statement) : outcome unit :=
  require "well-formed" : all_named m states actions;
  let* _ := check_arena (numbered names) true [] proof in
  require "cutoff-wins" : covers_up_to (Pos.pred_N n) start (covering proof);
  valid.

Definition check_cutoff (n : positive) (proof : list statement) (losses : list loss) :=
  let* _ := check_at_least n proof in
  let* _ := check_lines losses in
  require "cutoff-loses" : any (fun v =>
    lies_on (set_of start) v &&& (individuals_in v =? N.pos n)%N &&&
    match cohorts v with [] => true | _ => false end) (lines_of losses);
  valid.

Definition commits_for (a : action) (arena : list (action * vector)) : list vector :=
  map snd (filter (fun c => (fst c =? a)%positive) arena).

Definition check_winning_region (rows : strategy) (proof : list statement) (losses : list loss) :=
  require "well-formed" : all_named m states actions;
  require "well-formed" : rows_named states actions rows;
  require "well-formed" : arena_eq_dec (commits_of proof) (arena_of states actions rows);
  let* _ := check_arena (numbered names) true [] proof in
  let* _ := check_lines losses in
  let lines := insert_all (lines_of losses) Bare in
  require "region-complete" : cover (numbered names) (some_below lines) (covering proof) [] [] None;
  require "commits-complete" : all (fun a =>
    cover (numbered names) (fun v => is_risky true lines v a ||| is_risky false lines v a)
          (commits_for a (commits_of proof) ++ [[]]) [] [] None) all_actions;
  valid.

Lemma path_wins arena X : all_named m states actions = true -> sure (permitted arena) ->
  path (permitted arena) (numbered X) -> Bounds.wins m X.
Proof.
  intros Named Sure. apply (best_wins (game_mirrors _ _ _ Named) _
    (fun X a => permitted_by arena (numbered X) (number actions a))
    (fun _ _ => permitted_by_true _ _ _) Sure).
Qed.

Theorem proves_at_least n proof : check_at_least n proof = valid -> cutoff_at_least m n.
Proof.
  unfold check_at_least. intros H X Initial Fewer. passed H.
  apply arena_sound in Heqo as (Sure & _ & _ & Marks). apply (path_wins _ _ Heqb Sure).
  destruct (covers_up_to_sound _ _ _ (numbered X) Heqb0) as (v & W%Marks & ?);
    [now apply incl_map| |now apply W].
  unfold numbered. rewrite length_of_map, N.pos_pred_spec. lia.
Qed.

Theorem proves_cutoff n proof losses : check_cutoff n proof losses = valid -> cutoff m n.
Proof.
  unfold check_cutoff. intros H. passed H. destruct result.
  split; [now apply (proves_at_least n proof)|]. unfold check_at_least in Heqo. passed Heqo.
  apply lines_sound in Heqo0 as (k & level & Lost).
  apply any_true in Heqb as (v & V & [[Start%lies_on_true Size%N.eqb_eq]%both Finite]%both).
  destruct (cohorts v) eqn:E; [|easy].
  destruct (mapped_tokens (number states) (initial m) (individuals v)) as (X & Same & ?).
  { intros s ?%count_in. apply Start, listed. lia. }
  exists X. split; [easy|]. split.
  - pose proof (individuals_in_length v) as Length. rewrite Same, length_of_map in Length. lia.
  - apply (lost_never_wins (game_mirrors _ _ _ Heqb0) level), (Lost v _ V). rewrite <- Same.
    intros s. unfold wide. rewrite E. simpl. lia.
Qed.

Lemma finite_over k v X : finite_below v X -> over k v X /\ tidy v.
Proof. intros (L & ? & ?). split; pointwise. Qed.

Lemma keeps_winning_is_safe level X a : all_named m states actions = true ->
  In a (Problem.actions m) -> keeps_winning m X a ->
  safe (lost level) (numbered X) (number actions a).
Proof.
  intros Mirrors%game_mirrors A [Defined Wins]. pose proof (same_ends _ _ _ _ Mirrors) as Ends.
  split; [now apply in_map|]. split.
  - intros ? (s & <- & ?%Defined)%in_map_iff. fold game in Ends. rewrite Ends.
    now destruct (successors m s a).
  - intros Y (Z & -> & W%Wins)%(move_named Mirrors) Lost.
    exact (lost_never_wins Mirrors _ _ Lost W).
Qed.

Theorem proves_winning_region rows proof losses :
  check_winning_region rows proof losses = valid -> winning_region m names rows.
Proof.
  unfold check_winning_region. cbv zeta. intros H. passed H. clear Heqs.
  apply arena_sound in Heqo as (Sure & _ & Sorted & Marks). rewrite e in *.
  pose proof (game_mirrors _ _ _ Heqb) as Mirrors.
  assert (Same := fun X a => permits_permitted _ _ _ X a Heqb0 Sorted).
  assert (Path : forall X a, permits rows X a = true ->
                 path (permitted (arena_of states actions rows)) (numbered X)).
  { intros X a P%Same. destruct (Sure _ _ P) as (_ & [Y M]%defined_moves & On).
    eapply onward; eauto. }
  split; [intros X a P%Path; now apply (sure_wins Mirrors _ _ Same Sure)|].
  apply lines_sound, (lose_incl _ (marks (insert_all (lines_of losses) Bare))), covered_lost
    in Heqo0 as (k & level & _ & Lost); [|apply marks_of_list].
  intros X Among%(incl_map (number states)). split; [split|].
  - intros Wins.
    destruct (cover_sound _ _ _ None _ Heqb1 Among I)
      as [(v & W%Marks & U%W)|(v & [O _]%(finite_over k) & C%some_below_sound)].
    + destruct U as [T|b Y P _ _]; [left; now apply (same_targets _ _ _ _ Mirrors)|right].
      destruct (Sure _ _ P) as [(a & <- & _)%in_map_iff _]. exists a. now apply Same.
    + destruct (lost_never_wins Mirrors _ _ (Lost _ _ C O) Wins).
  - intros Hope. apply (path_wins _ _ Heqb Sure). destruct Hope as [G|[a P]]; [|eauto].
    now apply arrived, (same_targets _ _ _ _ Mirrors).
  - intros a A Some Safe%(keeps_winning_is_safe level _ _ Heqb A).
    pose proof (proj1 (all_true _ _) Heqb2 _ (proj1 Safe)) as Cover.
    destruct (cover_sound _ _ _ None _ Cover Among I)
      as [(v & [C|[<-|[]]]%in_app_or & U)|(v & [O T]%(finite_over (S (k * widest))) & R)].
    + apply in_map_iff in C as ([b w] & <- & [? E%Pos.eqb_eq]%filter_In). simpl in *. subst b.
      apply Same. now exists w.
    + apply under_listed in U. destruct X as [|s X]; [easy|]. destruct (U _ (in_eq _ _)).
    + apply either in R as [R%is_risky_sound|R%is_risky_sound];
        destruct (risky_is_unsafe _ _ _ _ _ _ Lost T R O Safe).
Qed.

(** A winning region shows that the model is controllable, if all initial states are targets or one row
    has any number of tokens on each of them. *)

Definition among (states : list string) (s : string) : bool := existsb (String.eqb s) states.

Definition unlimited (limits : list (string * limit)) (s : string) : bool :=
  existsb (fun '(state, l) =>
    (state =? s)%string && match l with any_number => true | at_most _ => false end) limits.

Definition check_start (rows : strategy) : outcome unit :=
  require "well-formed" : forallb (among names) (initial m);
  require "initial-covered" :
    gathered m (initial m) ||| any (fun row => forallb (unlimited (snd row)) (initial m)) rows;
  valid.

Theorem region_holds_start rows :
  winning_region m names rows -> check_start rows = valid -> controllable m.
Proof.
  intros [_ Region] H X Initial. unfold check_start in H. passed H.
  assert (Each : forall test, forallb test (initial m) = true -> forall s, In s X -> test s = true).
  { intros test All s I. now apply (proj1 (forallb_forall _ _) All), Initial. }
  apply Region.
  - intros s (t & I & E%String.eqb_eq)%(Each _ Heqb)%existsb_exists. now rewrite E.
  - apply either in Heqb0 as [Gathered|([a limits] & Row & Unlimited)%any_true].
    + left. apply forallb_forall, (Each _ Gathered).
    + right. exists a. apply existsb_exists. exists (a, limits). split; [easy|].
      rewrite String.eqb_refl. apply forallb_forall.
      intros s ([state l] & Limit & [Same Any]%andb_true_iff)%(Each _ Unlimited)%existsb_exists.
      apply existsb_exists. exists (state, l). rewrite Same. now destruct l.
Qed.

End Claims.
