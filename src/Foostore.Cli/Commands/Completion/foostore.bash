# Completion for foostore in bash, and the ge shortcut.

function ge { foostore "$@"; }

_foostore() {
  local kind word
  COMPREPLY=()
  # The line may hold a secret, so it travels on a pipe.
  {
    read -r kind
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <(printf '%s\0%s' "${COMP_LINE:0:COMP_POINT}" "$2" | command foostore complete-line bash 2>/dev/null)
  if [[ $kind == paths ]]; then
    compopt -o default 2>/dev/null
  elif [[ ${COMPREPLY[0]-} == */ ]]; then
    compopt -o nospace 2>/dev/null
  fi
}

complete -F _foostore foostore ge
