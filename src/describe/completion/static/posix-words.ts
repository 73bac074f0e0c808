// The engine in POSIX shell, over the tables of tables.ts. `_jird_table` and `_jird_ask` come from whoever uses it.

export const wordFunctions = `# Calls $3 with the name and the facts of each row of the tables $1 that starts with $2.
_jird_each() {
  IFS=' '
  for _jird_row in $1; do
    _jird_table "$_jird_row"
    IFS=$_jird_newline
    for _jird_row in $_jird_rows; do
      case $_jird_row in
        "$_jird_tab"*)
          _jird_part=\${_jird_row##*"$_jird_tab"} _jird_row=\${_jird_row#?}
          case $2 in "$_jird_part"*) ;; *) case $_jird_part in "$2"*) ;; *) continue ;; esac ;; esac
          _jird_each "\${_jird_row%"$_jird_tab"*}" "$2" "$3" ;;
        "$2"*) _jird_part=\${_jird_row#*"$_jird_tab"}; "$3" "\${_jird_row%%"$_jird_tab"*}" "$_jird_part" ;;
      esac
    done
  done
}

# Finds the facts that all such rows share.
_jird_look_up() {
  _jird_facts=
  _jird_each "$1" "$2" _jird_match
  case $_jird_facts in '' | ambiguous) return 1 ;; esac
}

_jird_match() {
  set -- "\${2%%[$_jird_tab!]*}"
  case $_jird_facts in '' | "$1") _jird_facts=$1 ;; *) _jird_facts=ambiguous ;; esac
}

_jird_go() {
  _jird_table "$1"
  IFS=' '
  set -- $_jird_rows
  _jird_options="$1 $2 \${_jird_linked:+$3}" _jird_commands=$4 _jird_next=$5 _jird_dashes=$6 _jird_traits=$7
  _jird_position=$8 _jird_offers=$9 _jird_bars=\${_jird_rows#*!}
}

_jird_has() { case $_jird_traits in *"$1"*) ;; *) return 1 ;; esac; }

# Notes that the slot $1 was given, as $2.
_jird_note() {
  eval "_jird_given_$1=\\$2 _jird_times_$1=\\$((\\\${_jird_times_$1-0} + 1)); _jird_part=\\$_jird_times_$1"
  case $_jird_seen in *" $1 "*) ;; *) _jird_seen="$_jird_seen$1 " ;; esac
  _jird_seen="$_jird_seen$1x$_jird_part "
}

# Uses the option that was looked up. $1 is the start of the word, if the value $2 follows it.
_jird_use() {
  _jird_lead=\${1-} _jird_slot=\${_jird_facts%% *} _jird_values=\${_jird_facts##* } _jird_takes=\${_jird_facts#* }
  _jird_takes=\${_jird_takes% *}
  case $_jird_takes:$# in
    flag:0) _jird_note "$_jird_slot" true ;;
    negation:0) _jird_note "$_jird_slot" false; _jird_seen="\${_jird_seen%% "$_jird_slot" *} \${_jird_seen#* "$_jird_slot" }" ;;
    flag:2 | negation:2 | attached:0) _jird_lead= ;;
    optional:* | attached:2) _jird_note "$_jird_slot" "\${2-}" ;;
    *:0) _jird_pending=$_jird_takes ;;
    *) _jird_note "$_jird_slot" "$2"; _jird_pending=$((_jird_takes - 1)) ;;
  esac
}

# Reads the word $1 as options, and fails if one is unknown.
_jird_read_options() {
  case $1 in --*)
    _jird_look_up "$_jird_options" "\${1%%=*}$_jird_tab" || { _jird_has b && _jird_look_up "$_jird_options" "\${1%%=*}"; } ||
      { [ -n "$_jird_facts" ]; return; }
    case $1 in *=*) _jird_use "\${1%%=*}=" "\${1#*=}" ;; *) _jird_use ;; esac
    return 0
  esac
  _jird_later=\${1#-} _jird_status=0
  while [ -n "$_jird_later" ]; do
    _jird_letter=\${_jird_later%"\${_jird_later#?}"} _jird_later=\${_jird_later#?}
    if _jird_look_up "$_jird_options" "-$_jird_letter$_jird_tab"; then
      case $_jird_facts in *' flag '*) _jird_use; continue ;; esac
      [ -n "$_jird_later$_jird_at_cursor" ] || { _jird_use; break; }
      _jird_use "\${1%"$_jird_later"}" "$_jird_later"
      break
    fi
    case $_jird_letter in [0123456789]) ! _jird_read_number "$_jird_letter" || continue ;; esac
    _jird_status=1
  done
  return "$_jird_status"
}

_jird_read_number() { _jird_look_up "$_jird_options" "-NUM$_jird_tab" && _jird_note "\${_jird_facts%% *}" "$1"; }

_jird_is_negative() {
  case \${1%%[Ee]*} in - | -. | *.*.* | -*[!.0123456789]*) return 1 ;; esac
  case $1 in *[Ee]*) set -- "\${1#*[Ee]}" ;; *) return 0 ;; esac
  case \${1#[-+]} in '' | *[!0123456789]*) return 1 ;; esac
}

# Reads a word before the one at the cursor.
_jird_pass() {
  if [ "$_jird_pending" -gt 0 ]; then _jird_note "$_jird_slot" "$1"; _jird_pending=$((_jird_pending - 1)); return 0; fi
  case $1 in @?*) ! _jird_has r || _jird_ask ;; esac
  if [ "$_jird_commands" != 1 ] && _jird_look_up "$_jird_commands" "$1$_jird_tab"; then _jird_go "$_jird_facts"; return 0; fi
  ! _jird_has a || _jird_ask
  case $1 in
    --) ! _jird_has d || { _jird_go "$_jird_dashes"; return 0; } ;;
    -?*) _jird_has e || ! _jird_pass_options "$1" || return 0 ;;
  esac
  [ "$_jird_position" = - ] || _jird_note "$_jird_position" "$1"
  _jird_go "$_jird_next"
}

# Fails if the word $1 is a positional after all.
_jird_pass_options() {
  case $1 in -*[!0123456789]*) ;; *) ! _jird_read_number "\${1#-}" || return 0 ;; esac
  if _jird_has n && _jird_is_negative "$1"; then return 1; fi
  set -- "$1" "$_jird_seen"
  _jird_read_options "$1" || ! _jird_has p || { _jird_seen=$2 _jird_pending=0; return 1; }
}

# Reads the word before $1, which is thus not the one at the cursor. The first is the command's name.
_jird_hear() {
  case $_jird_heard:\${_jird_word##*/} in
    0:* | 1:"$_jird_self") ;;
    1:*) if _jird_look_up "$_jird_commands" "\${_jird_word##*/}$_jird_tab"; then _jird_linked=yes; _jird_go "$_jird_facts"; fi ;;
    *) _jird_pass "$_jird_word" ;;
  esac
  _jird_word=$1 _jird_heard=$((_jird_heard + 1))
}`;
