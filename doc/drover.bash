# shellcheck shell=bash
# Bash completion for drover and drover-check. The lists come from --help, so they stay current.

_drover_options() {
  "$@" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]+' | sort -u
}

_drover() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} choices=
  case $COMP_CWORD:$command:$before in
  1:*) choices='solve plan audit cutoff simulate draw explain convert generate flow --help --version' ;;
  2:draw:*) choices='model arena flow run strategy trap density miss' ;;
  2:generate:*) choices=$("$program" generate --help | awk '/^Families/ { on = 1; next } !NF { on = 0 } on { print $1 }') ;;
  *:--from) choices='nfa dot tikz jff prism tra drn bnet map csv' ;;
  *:--cells) choices='characters separated' ;;
  *:--header) choices='yes no' ;;
  *:--unnamed) choices='index any' ;;
  *:--missing) choices='lose stay' ;;
  *:--weights) choices='keep equal' ;;
  *:plan:--to) choices='csv' ;;
  *:--same-name) choices='random' ;;
  *:--moves) choices='4 8' ;;
  *:--layout) choices='given auto' ;;
  *:--objective) choices='together eventually' ;;
  *:--format) choices='text csv tex' ;;
  *:draw:--to) choices='svg pdf png dot tex' ;;
  *:explain:--to) choices='html tex' ;;
  *:convert:--to) choices='nfa dot tikz prism coq' ;;
  *:--to) choices='nfa dot tikz' ;;
  esac
  if [[ $COMP_CWORD -gt 1 && $word == -* ]]; then
    choices=$(_drover_options "$program" "$command")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

_drover_check() {
  local word=${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=()
  if [[ $word == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$(_drover_options "${COMP_WORDS[0]}")" -- "$word")
  fi
}

complete -o default -F _drover drover
complete -o default -F _drover_check drover-check
