(** * Traps

    Why the lines of a plain rank lose, if those of the lower ranks do. *)

From Drover Require Import Tokens Vectors Successors.

Definition covers (lines : list vector) (v : vector) := exists line, In line lines /\ le line v.

Lemma most_individuals (lines : list vector) :
  exists m, forall line, In line lines -> length (individuals line) <= m.
Proof.
  induction lines as [|v lines [m IH]]; [now exists 0|].
  exists (length (individuals v) + m). intros line [<-|?%IH]; lia.
Qed.

Section Traps.
Context {G : game}.

(** Lines lose if there is a number for ω, and a level, at which all that is over them is lost. *)

Definition all_lost (lines : list vector) (m level : nat) :=
  forall line X, In line lines -> over m line X -> lost level X.

Definition lose (lines : list vector) := exists m level, all_lost lines m level.

Lemma lose_app lines lines' : lose lines -> lose lines' -> lose (lines ++ lines').
Proof.
  intros (m & k & A) (m' & k' & B). exists (m + m'), (k + k').
  intros line X [I|I]%in_app_or O; [apply (lost_higher k)|apply (lost_higher k')]; try lia;
    [apply (A line)|apply (B line)]; auto; apply (over_fewer _ _ _ _ O); lia.
Qed.

Lemma lose_each lines : (forall line, In line lines -> lose [line]) -> lose lines.
Proof.
  induction lines as [|v lines IH]; intros H; [now exists 0, 0|].
  apply (lose_app [v]); auto using in_eq, in_cons.
Qed.

Lemma covered_lost lower : lose lower ->
  exists m level, 0 < m /\ forall v X, covers lower v -> over m v X -> lost level X.
Proof.
  intros (m & level & L). destruct (most_individuals lower) as [most Most].
  exists (S (m + most)), level. split; [lia|]. intros v X (line & I & Le) O.
  apply (L line X I), (over_fewer (S (m + most))); [|lia]. apply (over_le _ _ _ _ Le); [|easy].
  specialize (Most line I). lia.
Qed.

(** The first two kinds of action: it is not defined, or some successor is above a lower line. *)

Definition risky (lower : list vector) (v : vector) (a : action) :=
  defined_on v a = false \/
  exists evenly test, some_successor evenly v a test = true /\
    forall r, test r = true -> covers lower r.

Lemma risky_is_unsafe lower m level v a X :
  (forall v X, covers lower v -> over m v X -> lost level X) ->
  tidy v -> risky lower v a -> over (S (m * widest)) v X -> ~ safe (lost level) X a.
Proof.
  intros Lost T [U|(evenly & test & E & C)] O (_ & D & Safe).
  - apply not_true_iff_false in U. apply U, defined_on_true. intros s I.
    apply D, (over_listed _ _ _ (Nat.lt_0_succ _) O), I.
  - destruct (may_get_over _ m _ _ _ X T E) as (Y & r & M & ? & ?); eauto using over_fewer.
    apply (Safe Y M); eauto.
Qed.

(** The third kind: no cohort splits, and every successor is above a line of this rank or a lower
    one. *)

Definition stays (lower trap : list vector) (v : vector) (a : action) :=
  keeps_cohorts v a = true /\
  exists test, every_successor v a test = true /\
    forall r, test r = true -> covers trap r \/ covers lower r.

Definition off_target (v : vector) := ~ incl (map fst v) targets.

Theorem trap_loses lower trap : lose lower ->
  (forall v, In v trap -> tidy v /\ off_target v /\
     forall a, In a all_actions -> risky lower v a \/ stays lower trap v a) ->
  lose trap.
Proof.
  intros (m & level & ? & Lost)%covered_lost Rules. destruct (most_individuals trap) as [most Most].
  set (large := S (m * widest) + m + most). exists large, (S level).
  intros v X I O P. revert v I O. induction P as [X T|X a Y Safe M _ IH]; intros v I O;
    destruct (Rules v I) as (Tidy & Off & Actions).
  - apply Off, (incl_tran (m := X)); [|easy]. apply (over_listed large); [lia|easy].
  - destruct (Actions a (proj1 Safe)) as [R|(K & test & E & C)].
    + apply (risky_is_unsafe _ _ _ _ _ X Lost Tidy R); [|easy]. apply (over_fewer _ _ _ _ O). lia.
    + destruct (stays_over _ _ _ _ _ _ Tidy K E O M) as (r & Or & [(line & L & Le)|Low]%C).
      * apply (IH line L), (over_le _ _ _ _ Le); [specialize (Most line L); lia|easy].
      * apply (proj2 (proj2 Safe) Y M), (Lost r Y Low), (over_fewer _ _ _ _ Or). lia.
Qed.

End Traps.
