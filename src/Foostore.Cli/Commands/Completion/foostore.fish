# Completion for foostore in fish, and the ge shortcut.

function ge --wraps foostore --description 'The foostore shell, or a search'
    foostore $argv
end

function __foostore_complete
    # The line may hold a secret, so it travels on a pipe.
    set -l answer (commandline --cut-at-cursor --current-process | command foostore complete-line fish 2>/dev/null)
    if test "$answer[1]" = paths
        __fish_complete_path (commandline --cut-at-cursor --current-token)
    else if set -q answer[2]
        printf '%s\n' $answer[2..-1]
    end
end

complete --command foostore --erase
complete --command foostore --no-files --arguments '(__foostore_complete)'
