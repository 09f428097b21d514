(** * Finding a vector among many

    Marks are kept in a trie of their entries. Only a yes needs proof: every rule that asks needs
    one. *)

From Drover Require Import Tokens Vectors.

(** [Branch s c rests others] holds the marks that begin with the entry [(s, c)], and [others],
    which begin with no smaller state. [Blank] adds the mark that has no entry. *)

Inductive trie :=
  Bare | Blank (others : trie) | Branch (s : state) (c : amount) (rests others : trie).

Fixpoint marks (t : trie) : list vector :=
  match t with
  | Bare => []
  | Blank others => [] :: marks others
  | Branch s c rests others => map (cons (s, c)) (marks rests) ++ marks others
  end.

Definition amount_eq_dec (c d : amount) : {c = d} + {c <> d}.
Proof. decide equality. apply Pos.eq_dec. Defined.

Fixpoint insert (v : vector) : trie -> trie :=
  match v with
  | [] => fun t => match t with Blank _ => t | _ => Blank t end
  | (s, c) :: rest =>
      fix along t :=
        match t with
        | Bare => Branch s c (insert rest Bare) Bare
        | Blank others => Blank (along others)
        | Branch x d rests others =>
            match (s ?= x)%positive with
            | Lt => Branch s c (insert rest Bare) t
            | Eq => if amount_eq_dec c d then Branch x d (insert rest rests) others
                    else Branch x d rests (along others)
            | Gt => Branch x d rests (along others)
            end
        end
  end.

Lemma insert_adds v t u : In u (marks (insert v t)) -> u = v \/ In u (marks t).
Proof.
  revert t u. induction v as [|[s c] v IH]; intros t u; [destruct t; simpl; intuition|].
  assert (Rest : forall t, In u (map (cons (s, c)) (marks (insert v t))) ->
                           u = (s, c) :: v \/ In u (map (cons (s, c)) (marks t))).
  { intros ? (r & <- & [->|]%IH)%in_map_iff; auto using in_map. }
  pose proof (Rest Bare). induction t as [|t|x d rests _ others]; simpl in *;
    [| |destruct (Pos.compare_spec s x) as [<-| |]; [destruct amount_eq_dec as [<-|]| |]; simpl];
    try specialize (Rest rests); rewrite ?in_app_iff; simpl; tauto.
Qed.

Definition insert_all (vectors : list vector) (t : trie) : trie := fold_right insert t vectors.

Lemma insert_all_adds vectors t : incl (marks (insert_all vectors t)) (vectors ++ marks t).
Proof.
  induction vectors as [|v l IH]; intros u; simpl; [easy|]. intros [->|]%insert_adds; auto.
Qed.

Lemma marks_of_list vectors : incl (marks (insert_all vectors Bare)) vectors.
Proof. rewrite <- (app_nil_r vectors) at 2. apply (insert_all_adds vectors Bare). Qed.

Fixpoint from_state (s : state) (v : vector) : vector :=
  match v with (x, _) :: rest => if (x <? s)%positive then from_state s rest else v | [] => [] end.

Lemma from_state_le s v : le (from_state s v) v.
Proof.
  induction v as [|[x c] v]; simpl; [|destruct (_ <? _)%positive];
    eauto using le_refl, le_trans, le_skip.
Qed.

Fixpoint some_below (t : trie) (v : vector) : bool :=
  match t with
  | Bare => false
  | Blank _ => true
  | Branch s c rests others =>
      match from_state s v with
      | [] => false
      | ((x, d) :: rest) as later =>
          (x =? s)%positive &&& amount_leb c d &&& some_below rests rest ||| some_below others later
      end
  end.

Lemma some_below_sound t v : some_below t v = true -> exists u, In u (marks t) /\ le u v.
Proof.
  revert v. induction t as [| |s c rests IHr others IHo]; intros v; simpl;
    [easy|eauto using le_nil|].
  pose proof (from_state_le s v). destruct (from_state s v) as [|[x d] rest]; [easy|].
  intros [[[->%Pos.eqb_eq ?]%both (u & ? & ?)%IHr]%both|(u & ? & ?)%IHo]%either;
    [exists ((s, c) :: u)|exists u]; (split; [auto using in_or_app, in_map|]);
    (eapply le_trans; [|eassumption]); auto using le_cons.
Qed.

Fixpoint some_above (t : trie) (v : vector) : bool :=
  match t, v with
  | Bare, _ => false
  | Blank _, [] => true
  | Blank others, _ => some_above others v
  | Branch _ _ rests _, [] => some_above rests []
  | Branch s c rests others, (x, d) :: rest =>
      match (s ?= x)%positive with
      | Lt => some_above others v ||| some_above rests v
      | Eq => amount_leb d c &&& some_above rests rest ||| some_above others v
      | Gt => false
      end
  end.

Lemma some_above_sound t v : some_above t v = true -> exists u, In u (marks t) /\ le v u.
Proof.
  revert v. induction t as [|others IH|s c rests IHr others IHo]; intros [|[x d] rest]; simpl;
    try easy.
  - eauto using le_nil.
  - intros (u & ? & ?)%IH. eauto.
  - intros (u & ? & _)%IHr. exists ((s, c) :: u). auto using in_or_app, in_map, le_nil.
  - destruct (Pos.compare_spec s x) as [<-| |]; [| |easy].
    + intros [[? (u & ? & ?)%IHr]%both|(u & ? & ?)%IHo]%either;
        [exists ((s, c) :: u)|exists u]; auto using in_or_app, in_map, le_cons.
    + intros [(u & ? & ?)%IHo|(u & ? & ?)%IHr]%either;
        [exists u|exists ((s, c) :: u)]; eauto 6 using in_or_app, in_map, le_trans, le_skip.
Qed.
