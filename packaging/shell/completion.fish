# The program says what may come next; see app/cli/completion.hpp.
function __proofwalk_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l option (string match -r -- '^--[^=]*=' "$typed")
    set -l value (string replace -r -- '^--[^=]*=' '' "$typed")
    set -l answer ($words[1] --complete $words[2..] "$typed" 2>/dev/null)
    set -l offers $answer[2..]
    switch "$answer[1]"
        case files
            set -a offers (__fish_complete_path "$value")
        case folders
            set -a offers (__fish_complete_directories "$value")
    end
    string join \n -- "$option"$offers
end
complete -c proofwalk -f -a '(__proofwalk_complete)'
