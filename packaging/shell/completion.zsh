#compdef proofwalk
# The program says what may come next; see app/cli/completion.hpp.
local -a answer offers
local result=1
answer=("${(@f)$(${~words[1]} --complete "${(@)words[2,CURRENT]}" 2>/dev/null)}")
offers=(${${${answer[2,-1]//:/\\:}%$'\t'}/$'\t'/:})
compset -P 1 '--*='
_describe proofwalk offers && result=0
case $answer[1] in
files) _files && result=0 ;;
folders) _files -/ && result=0 ;;
esac
return result
