#!/bin/sh
# The options that say how a model is read, and the files that lie beside it.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

printf '3 3 4\n0 0 1 0.5 go\n0 0 2 0.5 go\n1 0 0 1 back\n2 0 2 1 go\n' >m.tra
printf '0="init" 1="goal" 2="pit"\n0: 0\n1: 2\n2: 1\n' >m.lab
edges='0 go : 1 2|1 back : 0|2 go : 2'
check "labels beside a .tra file" reads_as "initial : 0|target : 2|$edges" m.tra --target goal
check "--avoid takes a label" reads_as 'initial : 0|target : 2|0 go : 1 2|2 go : 2' m.tra --target goal --avoid pit
check "an unknown label" gives 2 'the labels are: goal, init, pit' drover solve m.tra --target end
cp m.tra alone.tra
check "--labels" reads_as "initial : 0|target : 2|$edges" alone.tra --labels m.lab --target goal
printf '(x,up)\n0:(0,true)\n1:(1,true)\n2:(1,false)\n' >m.sta
check "a .sta file names the states" gives 0 'target : "x=1,up=true" "x=1,up=false"' drover convert m.tra --target x=1
printf '7: 1\n' >>m.lab
check "a fault beside the file is located there" gives 2 'm.lab:5:' drover solve m.tra

printf 'mdp\n0 0 0 0.5\n0 0 1 0.5\n0 1 0 1\n1 0 1 1\n' >nameless.tra
check "nameless choices" gives 2 '--unnamed' drover solve nameless.tra --initial 0
check "--unnamed index" reads_as 'initial : 0|target : 1|0 0 : 0 1|0 1 : 0|1 0 : 1' nameless.tra --initial 0 --target 1 --unnamed index
check "--unnamed any needs an only choice" gives 2 'has 2' drover solve nameless.tra --initial 0 --unnamed any
printf '2 3 3\n0 0 1 1 a\n0 1 0 1 b\n1 0 1 1\n' >sink.tra
check "--unnamed any" reads_as 'initial : 0|target : 1|0 a : 1|0 b : 0|1 a : 1|1 b : 1' sink.tra --initial 0 --target 1 --unnamed any
check "--unnamed has two values" gives 2 'index or any' drover solve sink.tra --unnamed all
check "a node's id" gives 0 'target : p' drover convert "$data/read/finsm-node-twice.tikz" --target p

check "a formula as the target" gives 0 'target : s100 s101' drover convert "$examples/switch.bnet" --target 'left & !right'
check "avoided states do not start" gives 0 'initial : s000 s001 s010 s011 s100 s101' drover convert "$examples/switch.bnet" --target glow --avoid 'left&right'
check "an input is no gene" gives 2 'drug_l' drover solve "$examples/switch.bnet" --target drug_l
seq 40 | sed 's/.*/g&, !g&/' >large.bnet
check "a network past the limit" gives 2 '20 genes' drover solve large.bnet

cat >paper.tex <<'END'
\input{setup}
\begin{fsm}
\node[place, initial] (p) {$p$}; \node[place, final] (q) {$q$};
\move{p}{\go}{q}
\end{fsm}
END
cat >macros.tex <<'END'
\newenvironment{fsm}{\begin{tikzpicture}[->]}{\end{tikzpicture}}
\tikzset{place/.style={draw}, % a box
  final/.style={double distance=1pt}}
\def\go{\mathsf{go}}
\newcommand{\move}[3]{\path (#1) edge node {$#2$} (#3);}
END
check "an environment from elsewhere" gives 2 'environment fsm' drover solve paper.tex
check "--preamble" reads_as 'initial : p|target : q|p go : q' paper.tex --preamble macros.tex
check "a missing preamble" gives 2 'absent.tex' drover solve paper.tex --preamble absent.tex
cp macros.tex setup.tex
check "an input file" reads_as 'initial : p|target : q|p go : q' paper.tex
printf '\\input{setup}\n' >setup.tex
check "a file that brings itself in" gives 2 'limit' drover solve paper.tex
check "--picture" gives 0 'states : q' drover convert "$data/read/two-pictures.tikz" --picture 2
check "--picture past the last" gives 2 '2 (line' drover convert "$data/read/two-pictures.tikz" --picture 3

check "prism needs a population" gives 2 '--tokens' drover convert "$examples/force-one.nfa" --to prism
check "the game for PRISM" gives 0 'module token3 = token1' drover convert "$examples/force-one.nfa" --to prism --tokens 3
drover solve "$examples/force-one.nfa" -c proof.cert >out
check "--avoid on a certificate" gives 2 'its own model' drover simulate proof.cert --tokens 1 --avoid s1
finish
