(** * Flows

    A flow fixes the moves of some individuals, and unrolls into words of steps. Further tokens can
    travel beside the individuals where the steps' commits leave room.

    The invariant here is weaker than that of the C checker, and easier to keep: where there is room
    for one more token, it lets a constant number squeeze through. Only a region must undo that, and
    it does so by [thinning]. *)

From Drover Require Import Tokens Halving Vectors.

(** A step has room for any number on [roomy] states, and for one more on [open] ones. *)

Record layer := { act : action; roomy : state -> Prop; open : state -> Prop }.

Definition fits (squeeze : nat) (l : layer) (X : tokens) :=
  forall s, roomy l s \/ open l s /\ count s X <= squeeze \/ count s X = 0.

Section Flows.
Context {G : game}.

(** ** Sending tokens through a word *)

Definition sends c w X Y := exists Y', travels act (fits c) w X Y' /\ part Y' Y.

Lemma sends_weaken c c' w X X' Y Y' :
  sends c w X Y -> c <= c' -> part X' X -> part Y Y' -> sends c' w X' Y'.
Proof.
  intros (Z & T & ?) ? S ?. revert X X' T S. induction w as [|l w IH]; simpl; intros X X' T S.
  - subst. exists X'. split; [easy|counting].
  - destruct T as (F & X1 & M & T), (move_part _ _ _ _ M S) as (X1' & ? & S1), (IH _ _ T S1)
      as (Z' & ? & ?).
    exists Z'. split; [|easy]. split; [|eauto]. intros s. specialize (F s). specialize (S s).
    intuition lia.
Qed.

Lemma sends_nothing c w : sends c w [] [].
Proof.
  exists []. split; [|now intro]. induction w; simpl; [easy|].
  split; [intro; auto|]. exists []. now split; [constructor|].
Qed.

Lemma sends_on c w w' X Y Z : sends c w X Y -> sends c w' Y Z -> sends c (w ++ w') X Z.
Proof.
  intros (Y' & ? & S) (Z' & ? & ?)%(fun H =>
    sends_weaken c c _ _ Y' _ Z H (le_n c) S (fun _ => le_n _)).
  exists Z'. eauto using travels_on.
Qed.

Lemma sends_both c c' w X X' Y Y' :
  sends c w X Y -> sends c' w X' Y' -> sends (c + c') w (X ++ X') (Y ++ Y').
Proof.
  intros (Z & T & ?) (Z' & T' & ?). exists (Z ++ Z'). split; [|counting]. revert X X' T T'.
  induction w as [|l w IH]; simpl; [congruence|]. intros X X' (F & ? & ? & ?) (F' & ? & ? & ?).
  split; [|eauto using move_app]. intros s. specialize (F s). specialize (F' s). rewrite count_app.
  intuition lia.
Qed.

Lemma sends_fewer c w s t n k :
  sends c w (repeat s n) (repeat t n) -> k <= n -> sends c w (repeat s k) (repeat t k).
Proof.
  intros H ?. destruct (sends_weaken c c w _ (repeat s k) _ (repeat t n) H) as (Y & T & P);
    [easy|intros x; count_at x; nia|now intro|].
  exists Y. split; [easy|]. apply travels_length in T. rewrite repeat_length in T.
  intros x. pose proof (count_length x Y). count_at x.
  destruct (one_cases t x) as [[_ E]|[_ E]]; nia.
Qed.

Definition rounds (w : list layer) (k : nat) := concat (repeat w k).

Lemma rounds_last w k : rounds w (S k) = rounds w k ++ w.
Proof.
  unfold rounds. change (repeat w (S k)) with (w :: repeat w k).
  rewrite repeat_cons, concat_app. simpl. now rewrite app_nil_r.
Qed.

Lemma sends_rounds c w X k : sends c w X X -> sends c (rounds w k) X X.
Proof. intros H. induction k; [exists X; now split; [|intro]|eapply sends_on; eauto]. Qed.

(** To cross in one round, tokens wait before it or after it. *)

Lemma wait_and_cross c w X Y k :
  sends c w X Y -> sends c w X X \/ sends c w Y Y -> sends c (rounds w (S k)) X Y.
Proof.
  intros Cross [Wait|Wait]; [rewrite rounds_last|change (sends c (w ++ rounds w k) X Y)];
    eauto using sends_on, sends_rounds.
Qed.

(** A crowd passes through a narrow place one at a time, while the others wait on either side. *)

Lemma one_at_a_time c w n s t :
  sends c w (repeat s n) (repeat s n) -> sends c w [s] [t] -> sends c w (repeat t n) (repeat t n) ->
  sends (c + (c + c)) (rounds w n) (repeat s n) (repeat t n).
Proof.
  intros Before Cross After.
  enough (H : forall k i, k + i = n ->
    sends (c + (c + c)) (rounds w k) (repeat s k ++ repeat t i) (repeat t n)).
  { specialize (H n 0). rewrite app_nil_r in H. auto. }
  induction k as [|k IH]; intros i E; [subst; exists (repeat t i); now split; [|intro]|].
  apply (sends_on _ w _ _ (repeat s k ++ repeat t (S i))); [|apply IH; lia].
  assert (All := sends_both _ _ _ _ _ _ _ (sends_fewer _ _ _ _ _ k Before ltac:(lia))
                   (sends_both _ _ _ _ _ _ _ Cross (sends_fewer _ _ _ _ _ i After ltac:(lia)))).
  apply (sends_weaken _ _ _ _ _ _ _ All); [easy|counting|counting].
Qed.

(** ** The invariant

    [some] and [many] are the entries of the flow's matrix that are at least 1, and ω. *)

Variable permitted : tokens -> action -> Prop.

Definition beside (l : layer) (I : tokens) := forall X, fits 1 l X -> permitted (I ++ X) (act l).

Definition leads (w : list layer) (start finish : vector) :=
  forall I, under start I -> exists J, travels act beside w I J /\ under finish J.

Definition realises (start finish : vector) (some many : state -> state -> Prop) :=
  exists c, forall n, exists w, leads w start finish /\
    (forall s t, some s t -> sends c w [s] [t]) /\
    (forall s t, many s t -> sends c w (repeat s n) (repeat t n)).

Lemma leads_on w w' u v v' z : leads w u v -> le v v' -> leads w' v' z -> leads (w ++ w') u z.
Proof.
  intros A L B I (J & ? & (K & ? & ?)%(under_le _ _ _ L)%B)%A. eauto using travels_on.
Qed.

(** [step]: the individuals [I] move to [J] inside a commit. *)

Theorem step_realises commit a I J :
  (forall X, under commit X -> permitted X a) -> move a I J -> le (of_individuals I) commit ->
  realises (of_individuals I) (of_individuals J)
    (fun s t => (wide commit s \/ count s I < count s (individuals commit)) /\ In t (ends s a))
    (fun s t => wide commit s /\ In t (ends s a)).
Proof.
  intros P M Fits. pose proof (of_individuals_made I). pose proof (of_individuals_made J).
  set (l := {| act := a; roomy := wide commit;
               open s := count s I < count s (individuals commit) |}).
  assert (Step : forall s t n, In t (ends s a) -> fits 1 l (repeat s n) ->
    sends 1 [l] (repeat s n) (repeat t n)).
  { intros s t n ? ?. exists (repeat t n). split; [|now intro]. split; [easy|]. exists (repeat t n).
    split; [|easy]. clear - H1. induction n; now constructor. }
  exists 1. intros n. exists [l]. split; [|split].
  - intros I' U. destruct (move_part _ _ _ I' M) as (J' & ? & ?); [pointwise|].
    exists J'. split; [|pointwise]. split; [|now exists J'].
    intros X F. apply P. intros s. specialize (F s). simpl in F. look_at s. lia.
  - intros s t [? ?]. apply (Step s t 1); [easy|]. intros x. simpl.
    destruct (one_cases s x) as [[<- ->]|[_ ->]]; intuition.
  - intros s t [? ?]. apply Step; [easy|]. intros x. rewrite count_repeat.
    destruct (one_cases s x) as [[<- ->]|[_ ->]]; [auto|lia].
Qed.

(** [seq]: the matrices multiply. *)

Definition compose (R R' : state -> state -> Prop) s t := exists middle, R s middle /\ R' middle t.

Theorem row_realises u v v' z some some' many many' :
  realises u v some many -> le v v' -> realises v' z some' many' ->
  realises u z (compose some some') (compose many many').
Proof.
  intros [c A] L [c' B]. exists (c + c'). intros n.
  destruct (A n) as (w & ? & ? & ?), (B n) as (w' & ? & ? & ?). exists (w ++ w').
  assert (On : forall X Y Z, sends c w X Y -> sends c' w' Y Z -> sends (c + c') (w ++ w') X Z).
  { intros X Y Z ? ?. apply (sends_on _ _ _ _ Y); eapply sends_weaken; eauto; lia || now intro. }
  split; [eapply leads_on; eauto|]. split; intros s t (middle & ? & ?); eauto.
Qed.

(** [pump]: the row is played once for each token, and once more. *)

Definition waiting (R : state -> state -> Prop) s t := R s t /\ (R s s \/ R t t).

Theorem pump_realises u v some many : realises u v some many -> le v u ->
  realises u v (waiting some) (fun s t => waiting many s t \/ many s s /\ some s t /\ many t t).
Proof.
  intros [c A] L. exists (c + (c + c)). intros n. destruct (A (S n)) as (w & Leads & Some & Many).
  exists (rounds w (S n)). split; [|split].
  - clear - Leads L.
    induction n; [unfold rounds; simpl; now rewrite app_nil_r|eapply leads_on; eauto].
  - intros s t [? W]. apply (sends_weaken c _ _ [s] _ [t]); try (lia || now intro).
    apply wait_and_cross; intuition.
  - intros s t H.
    assert (Crowd : sends (c + (c + c)) (rounds w (S n)) (repeat s (S n)) (repeat t (S n))).
    { destruct H as [[? W]|(? & ? & ?)]; [|apply one_at_a_time; auto].
      eapply (sends_weaken c); [apply wait_and_cross; [eauto|intuition]|lia|now intro|now intro]. }
    apply (sends_fewer _ _ _ _ _ _ Crowd). lia.
Qed.

(** ** Regions *)

Definition wins (v : vector) := forall X, under v X -> path permitted X.

Lemma side_by_side w I J X Y : travels act beside w I J -> travels act (fits 1) w X Y ->
  path permitted (J ++ Y) -> path permitted (I ++ X).
Proof.
  revert I X. induction w as [|l w IH]; simpl; [congruence|].
  intros I X (B & I' & ? & ?) (? & X' & ? & ?) ?.
  apply (onward _ _ (act l) (I' ++ X')); auto using move_app.
Qed.

(** Each token [s] of [C] gets [2 ^ j] copies. Together they squeeze no more than [2 ^ j] through a
    place for one, so that thinning leaves [C] itself within the room that there is. *)

Lemma all_at_once c w j C D : c * length C <= 2 ^ j ->
  (forall s, In s C -> exists t, In t D /\ sends c w (repeat s (2 ^ j)) (repeat t (2 ^ j))) ->
  exists Y, travels act (fits 1) w C Y /\ incl Y D.
Proof.
  intros Small Each. assert (0 < 2 ^ j) by (pose proof (Nat.pow_nonzero 2 j); lia).
  assert (exists Z, incl Z D /\ sends (c * length C) w (copies (2 ^ j) C) Z)
    as (Z & ? & Z' & T & ?).
  { clear Small. induction C as [|s C IH]; [exists []; now split; [|apply sends_nothing]|].
    destruct IH as (Z & ? & ?); [auto using in_cons|]. destruct (Each s (in_eq _ _)) as (t & ? & ?).
    exists (repeat t (2 ^ j) ++ Z). split; [apply incl_app; [now intros ? ->%repeat_spec|easy]|].
    replace (c * length (s :: C)) with (c + c * length C) by (simpl; lia). now apply sends_both. }
  destruct (thinning _ _ _ j C _ _ T) as (Y & T' & ?%within_part); [now intro| |easy].
  exists Y. split; [|eauto using incl_tran, part_incl]. revert T'. apply travels_weaken.
  intros l X (large & F & W) s. specialize (W s).
  destruct (F s) as [|[[? ?]|]]; [auto|right; left|right; right];
    try split; auto; nia.
Qed.

Theorem region_wins start finish some many region destination :
  downward permitted -> realises start finish some many ->
  (forall I, part I (individuals region) -> under start I) -> le finish destination ->
  (forall s, In s (cohorts region) -> exists t, In t (cohorts destination) /\ many s t) ->
  wins destination -> wins region.
Proof.
  intros Down [c R] Start Finish Carried Wins X (C & I & E & SC & SI)%under_split.
  destruct (power_above (c * length C)) as [j Large], (R (2 ^ j)) as (w & Leads & _ & Many).
  destruct (Leads I (Start I SI)) as (J & TI & UJ).
  destruct (all_at_once c w j C (cohorts destination) Large) as (Y & TC & SY).
  - intros s (t & ? & ?)%SC%Carried. eauto.
  - apply (path_part _ (I ++ C) _ Down); [|counting]. apply (side_by_side _ _ _ _ _ TI TC), Wins.
    intros s. specialize (SY s). rewrite !count_in in SY. look_at s. lia.
Qed.

End Flows.
