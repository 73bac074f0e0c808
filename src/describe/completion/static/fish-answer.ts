// posix-words.ts and posix-answer.ts in fish, which searches a whole table at once. The helpers share their caller's variables.
import { firstPlace } from "./tables.js";

/** Defines `HANDLER_static WORD…`, which prints the reply, or fails where the tool must be asked. `self` is quoted. */
export function fishAnswer(handler: string, self: string): string {
  return String.raw`function ${handler}_go -S
    echo $${handler}_tables[$argv] | read -a place
    set options $${handler}_tables[$place[1..$linked]]
end

function ${handler}_has -S
    string match -q "*$argv*" $place[7]
end

# Finds the facts of the row of the name $argv[1] in the other arguments.
function ${handler}_find -S
    string match -rq -- "(?m)^\Q$argv[1]\E\t(?<slot>\d+) ?(?<takes>\w*) ?(?<values>[^\t!]*)" $argv[2..]
end

function ${handler}_note -S
    set -a seen $argv
    set -a times $argv
    set -a seen $argv"x"(count (string match $argv $times))
end

# Uses the option that was found. The argument is the start of the word, if a value follows it.
function ${handler}_use -S
    set lead $argv
    switch $takes:(count $argv)
        case flag:1 negation:1 attached:0
            set lead
            return 0
        case flag:0 negation:0 'optional:*' attached:1
        case '*:0'
            set pending $takes
            return 0
        case '*'
            set pending (math $takes - 1)
    end
    ${handler}_note $slot
    test $takes != negation; or set seen (string match -v $slot $seen)
end

# Reads a word as options, and fails if one is unknown.
function ${handler}_options -S -a text at_cursor
    if string match -rq -- '^(?<name>--[^=]*)(?<equals>=?)' $text
        if not ${handler}_find $name $options
            ${handler}_has b; or return 1
            set -l names (string match -ra -- "(?m)^\Q$name\E[^\t=]*(?=\t)" $options); or return 1
            ${handler}_find $names[1] $options
            string match -rq -- "(?m)^\Q$name\E[^\t]*\t(?!$slot $takes )" $options; and return 0
        end
        ${handler}_use (string match -- '*=' $name$equals)
        return 0
    end
    set -l result 0
    set -l start -
    for letter in (string split '' -- $text)[2..]
        set start $start$letter
        if not ${handler}_find -$letter $options
            string match -rq '\d' -- $letter; and ${handler}_find -NUM $options; and ${handler}_note $slot; or set result 1
        else if test $takes = flag; or contains -- "$start$at_cursor" $text
            ${handler}_use
        else
            ${handler}_use $start
            break
        end
    end
    return $result
end

# Reads a word before the one at the cursor.
function ${handler}_pass -S -a text
    if test $pending -gt 0
        set pending (math $pending - 1)
        ${handler}_note $slot
        return 0
    end
    string match -rq '^@.' -- $text; and ${handler}_has r; and return 1
    test $place[4] != 1; and ${handler}_find $text $${handler}_tables[$place[4]]; and ${handler}_go $slot; and return 0
    ${handler}_has a; and return 1
    contains -- $text --; and ${handler}_has d; and ${handler}_go $place[6]; and return 0
    if string match -rq '^-.' -- $text; and not ${handler}_has e
        string match -rq '^-\d+$' -- $text; and ${handler}_find -NUM $options; and ${handler}_note $slot; and return 0
        if not string match -riq '^-(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$' -- $text; or not ${handler}_has n
            set -l before $seen
            ${handler}_options $text; or not ${handler}_has p; and return 0
            set seen $before
            set pending 0
        end
    end
    test $place[8] = -; or ${handler}_note $place[8]
    ${handler}_go $place[5]
end

# Offers the rows of the arguments.
function ${handler}_offer -S
    set -l bars (string join '|' $seen)
    for row in (string match -ra -- "(?m)^(?=\Q$start\E)[^\t\n]+\t(?![^\t]*!.*?\b(?<!\t)(?:$bars)\b[^\t\n]*\t).*" $argv)
        string match -rq '^(?<name>[^\t]*)\t[^\t]*(?<help>\t.+|)' -- $row
        contains -- $name $items; or printf 'jird:word\t%s%s%s\n' "$lead" $name "$help"
    end
end

function ${handler}_values -S -a kind
    set start (string sub -s (math (string length -- "$lead") + 1) -- $word)
    if string match -q ',*' $kind
        string match -rq '\x5c' -- $start; and return 1
        set items (string split , -- $start)
        set start $items[-1]
        set items[-1] ''
        set lead "$lead"(string join , -- $items '' | string sub -e -1)
        set kind (string sub -s 2 $kind)
    end
    switch $kind
        case file directory
            string match -rq '^(--[^=]+=)?$' -- "$lead"; or return 1
            echo jird:$kind
        case options
            ${handler}_offer $options
        case ask
            return 1
        case '*'
            ${handler}_offer $${handler}_tables[$kind]
    end
    return 0
end

function ${handler}_static
    # A word with \E would end the quoting in a regular expression.
    string match -rq '\x5cE|\n' -- $argv; and return 1
    for variable in place options slot takes values name equals help lead items times
        set -f $variable
    end
    set -f word $argv[-1]
    set -f start $word
    set -f seen hidden
    set -f pending 0
    set -f linked 2
    ${handler}_go ${firstPlace}

    string match -rq '(?<name>[^/]*)$' -- $argv[1]
    not contains -- $name ${self}; and ${handler}_find $name $${handler}_tables[$place[4]]; and set linked 3; and ${handler}_go $slot
    for text in $argv[2..-2]
        ${handler}_pass $text; or return 1
    end

    set lead
    if test $pending -gt 0
        ${handler}_values $values
        return
    end
    ${handler}_has a; and return 1
    string match -q '@*' -- $word; and ${handler}_has r; and return 1
    if string match -q -- '-*' $word; and not ${handler}_has e
        set -l before $seen
        if not ${handler}_find $word $options; or test $takes = attached; and ${handler}_options $word yes; and set -q lead[1]
            ${handler}_values $values
            return
        end
        set seen $before
        set lead
        ${handler}_offer $options
        string match -rq '^-[.\d]' -- $word; and string match -rq '\d|ask' $place[9]; or return 0
    else
        ${handler}_offer $${handler}_tables[$place[4]]
    end
    for bar in (string trim -c ! $place[10..])
        contains -- $bar $seen; and return 0
    end
    ${handler}_values $place[9]
end
`;
}
