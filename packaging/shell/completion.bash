# shellcheck shell=bash
# The program says what may come next; see app/cli/completion.hpp.
_proofwalk() {
    local typed=${COMP_WORDS[COMP_CWORD]} paths word
    COMPREPLY=()
    {
        read -r paths
        while IFS=$'\t' read -r word _; do
            COMPREPLY+=("$word")
        done
    } < <("${1/#\~\//$HOME/}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
    # Bash falls back on these when there is no reply, and then does the quoting itself.
    if [[ $paths == files || ${COMP_WORDS[COMP_CWORD - 1]}$typed == *[\<\>]* ]]; then
        compopt -o default 2>/dev/null
    elif [[ $paths == folders ]]; then
        compopt -o dirnames 2>/dev/null
    fi
    return 0
}
complete -F _proofwalk proofwalk
