# Completion for hardcopy and hardcopy-inspect. The options and their values come from the tool.
_hardcopy() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} values
    # Bash splits --name=value at the equals sign.
    [[ $word == = ]] && word=
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
    case $option in
    -t) option=--terminal ;;
    -f | -T) option=--format ;;
    -c) option=--copy ;;
    esac
    [[ $word == -* ]] && option=--options
    [[ $option == --* ]] && values=$("${COMP_WORDS[0]}" --list-values "${option#--}" 2>/dev/null)
    mapfile -t COMPREPLY < <(compgen -W "${values-}" -- "$word")
}
complete -o default -F _hardcopy hardcopy hardcopy-inspect
