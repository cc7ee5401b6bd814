# shellcheck shell=bash
# Bash completion for facbench. Commands, options and mechanisms come from the program itself.

_facbench() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]} words=
    local previous=${COMP_WORDS[COMP_CWORD - 1]}
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')"
    elif [[ $current == -* ]]; then
        words=$("$program" help "${COMP_WORDS[1]}" 2>/dev/null | sed -n 's/^  \(-., \)*\(--[a-z-]*\).*/\2/p')
    else
        case $previous in
        -m | --mechanism) words=$("$program" list | sed -n '1,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p') ;;
        --variant) words=$("$program" list | sed -n '/^Variants/,/^$/s/^  \([a-z][a-z0-9-]*\) .*/\1/p') ;;
        --objective) words="social max top-" ;;
        --lie) words="position approval both" ;;
        --without) words="f1 f2 both" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _facbench facbench
