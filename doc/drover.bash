# shellcheck shell=bash
# Bash completion for drover and drover-check. Every list comes from --help, so it stays current.

_drover_options() {
  "$@" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]+' | sort -u
}

# The names in the table under the heading "Commands:", "Kinds:" or "Families:".
_drover_words() {
  "$@" --help 2>/dev/null |
    awk '/^(Commands|Kinds|Families):/ { on = 1; next } !NF { on = 0 } on && /^  [^ ]/ { print $1 }'
}

# _drover_values OPTION PROGRAM COMMAND: the help has them as "--option=a|b".
_drover_values() {
  "$2" "$3" --help 2>/dev/null | sed -nE "s/^  $1=([a-z0-9|]+)( .*)?\$/\\1/p" | tr '|' ' '
}

_drover() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} choices=
  if [[ $COMP_CWORD -eq 1 ]]; then
    choices="$(_drover_words "$program") --help --version"
  elif [[ $word == -* ]]; then
    choices=$(_drover_options "$program" "$command")
  elif [[ $before =~ ^--[a-z-]+$ ]]; then
    choices=$(_drover_values "$before" "$program" "$command")
  elif [[ $COMP_CWORD -eq 2 ]]; then
    choices=$(_drover_words "$program" "$command")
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
