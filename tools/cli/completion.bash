# Completion of concord for bash. It reads the command's own help, so it is never out of date.

_concord() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=
  if ((COMP_CWORD == 1)) || [[ $COMP_CWORD == 2 && $previous == help ]]; then
    choices=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
  else
    local help
    help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
      choices=$(grep -o '^  -[^ ]*' <<<"$help" | grep -o -- '--[a-z-]*')
    elif [[ $previous == -* ]]; then
      # An option's help may run over several lines, and ends with its choices.
      choices=$(sed -z 's/\n    */ /g' <<<"$help" |
        grep -E -- "^  (-.,)?$previous(,--[a-z-]*)? NAME" | sed 's/.*: //; s/ (default.*//; s/,//g')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _concord concord
