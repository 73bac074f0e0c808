#!/bin/sh
#: about "Remove files in a way that can be undone"
#: description "A link to this script that is named trash-put, trash-list or trash-restore runs that command."
#: version 1.0.0
#: option bin --bin value=directory env=TRASH_BIN help="where removed files are kept, if not in ~/.trash-bin"
#: flag verbose -v --verbose help="name each file"
set -eu

#: command put call=put aliases=trash-put help="Move files to the bin"
#: rest-arguments files required value=path must-exist
put() {
  mkdir -p -- "$(bin)"
  number=1

  for file do
    # mkdir fails if another run has just taken the number.
    until mkdir -- "$(bin)/$number" 2>/dev/null; do
      [ -d "$(bin)/$number" ] || fail "cannot write to $(bin)"
      number=$((number + 1))
    done

    case $file in /*) origin=$file ;; *) origin=$PWD/$file ;; esac
    printf '%s\n' "$origin" >"$(bin)/$number/origin"
    mv -- "$file" "$(bin)/$number/content"
    say "removed $file as number $number"
  done
}

#: command list call=list aliases=trash-list help="Show each removed file with its number"
list() {
  for entry in "$(bin)"/*/origin; do
    [ -f "$entry" ] || continue
    entry=${entry%/origin}
    printf '%s\t%s\n' "${entry##*/}" "$(cat -- "$entry/origin")"
  done | sort -n
}

#: command restore call=restore aliases=trash-restore help="Put files back where they were"
#: rest-arguments numbers required value=integer min=1 help="as list shows them"
restore() {
  for number do
    entry=$(bin)/$number
    [ -f "$entry/origin" ] || fail "the bin has no number $number"

    origin=$(cat -- "$entry/origin")
    if [ -e "$origin" ] || [ -L "$origin" ]; then fail "$origin is in the way"; fi

    mkdir -p -- "$(dirname -- "$origin")"
    mv -- "$entry/content" "$origin"
    rm -r -- "$entry"
    say "restored $origin"
  done
}

#: command empty call=empty help="Delete removed files for good"
#: flag all --all help="whenever they were removed"
#: option older-than --older-than value=integer min=1 placeholder=days help="if they were removed this long ago"
#: exactly-one all older-than
empty() {
  for entry in "$(bin)"/*/origin; do
    [ -f "$entry" ] || continue
    $OPT_ALL || [ -n "$(find "$entry" -mtime "+$((OPT_OLDER_THAN - 1))")" ] || continue

    say "deleted $(cat -- "$entry")"
    rm -rf -- "${entry%/origin}"
  done
}

bin() {
  printf '%s\n' "${OPT_BIN:-$HOME/.trash-bin}"
}

say() {
  if $OPT_VERBOSE; then printf '%s\n' "$1"; fi
}

fail() {
  printf '%s: %s\n' "${0##*/}" "$1" >&2
  exit 1
}

eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"
