# Bash completion for lazyheap. Settings and samples are asked of the program itself.

_lazyheap() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
    case $previous in
    --gc) words='rgc trim mixed lgc trim+ lgc+ ideal naive' ;;
    --heap | -c | =) return ;;
    --set)
        words=$("$1" -c :set 2>/dev/null | sed 's/ .*/=/')
        compopt -o nospace 2>/dev/null
        ;;
    *)
        if [[ $current == -* ]]; then
            words='-c --set --gc --heap --stats --json --help --version'
        else
            words=$("$1" -c :samples 2>/dev/null | sed -n 's/^\([^: ][^ ]*\) .*/\1/p')
            words+=" $(sed -n 's,^haskell/\(.*\),\1.hs,p' <<<"$words")"
            ((COMP_CWORD == 1)) && words+=' run'
            compopt -o filenames 2>/dev/null
            mapfile -t COMPREPLY < <(compgen -f -- "$current")
        fi
        ;;
    esac
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lazyheap lazyheap
