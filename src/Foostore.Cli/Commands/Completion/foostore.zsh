#compdef foostore ge
# Completion for foostore in zsh, and the ge shortcut. Source this file, or put it in fpath as _foostore.

function ge { foostore "$@" }

_foostore() {
  local -a answer folders others
  # The line may hold a secret, so it travels on a pipe.
  answer=(${(f)"$(print -rn -- "${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX" | command foostore complete-line zsh 2>/dev/null)"})
  if [[ $answer[1] == paths ]]; then
    _files
    return
  fi
  if [[ $answer[1] == inside ]]; then
    # These names hold the word, and what they start with must not replace it.
    others=(${answer[2,-1]})
    _describe foostore others -U
    (( $#others == 1 )) || compstate[insert]=menu
    return 0
  fi
  answer=(${answer[2,-1]})
  folders=(${(M)answer:#*/})
  others=(${answer:#*/})
  compadd -S '' -a folders
  _describe foostore others || (( $#folders ))
}

if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _foostore "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef _foostore foostore ge
fi
