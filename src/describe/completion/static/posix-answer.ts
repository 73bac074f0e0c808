// Answers a request of protocol.ts in POSIX shell: for bash and zsh themselves, and for a compiled script.
import { bashFunctions } from "./posix-bash.js";
import { wordFunctions } from "./posix-words.js";
import { firstPlace } from "./tables.js";

const offerFunctions = `_jird_is_barred() {
  IFS=' '
  for _jird_part in $1; do case $_jird_seen in *" $_jird_part "*) return 0 ;; esac; done
  return 1
}

# Offers a row, or the path $1.
_jird_offer() {
  case \${2%%"$_jird_tab"*} in *!*) _jird_part=\${2#*!}; ! _jird_is_barred "\${_jird_part%%"$_jird_tab"*}" || return 0 ;; esac
  case $_jird_items in *,"$1",*) return 0 ;; esac
  case $1 in *[/=:,]) _jird_tag=part ;; *) _jird_tag=word ;; esac
  _jird_help=\${2#*"$_jird_tab"}
  case $_jird_shell in
    bash) _jird_offer_to_bash "$1"; return 0 ;;
    zsh) case $_jird_help in *\\\\*) _jird_escape "$_jird_help" \\\\; _jird_help=$_jird_text ;; esac; _jird_escape "$1" :\\\\ ;;
    *) _jird_text=$_jird_lead$1 ;;
  esac
  _jird_print "jird:$_jird_tag$_jird_tab$_jird_text\${_jird_help:+$_jird_tab}$_jird_help"
}

# Leaves files or directories, as $1 says, to the shell if it can find where the path starts.
_jird_offer_paths() {
  case $_jird_shell:$_jird_lead in
    bash:*) [ -n "$_jird_action" ] && [ "$_jird_typed" = "$_jird_lead$_jird_open$_jird_replaced" ] ;;
    *:--*=?*) [ "$_jird_shell" = zsh ] ;;
    zsh:* | *: | *:--*=) ;;
    *) false ;;
  esac && { _jird_print "jird:$1"; return 0; }
  case $_jird_start in [~]* | *[$]*) _jird_ask ;; esac
  set +f
  for _jird_row in "$_jird_start"*; do
    case $_jird_row in *[[:cntrl:]]*) continue ;; esac
    if [ -d "$_jird_row" ]; then _jird_offer "$_jird_row/" ''
    elif [ "$1" = file ] && [ -e "$_jird_row" ]; then _jird_offer "$_jird_row" ''
    fi
  done
}

_jird_offer_values() {
  _jird_start=\${_jird_word#"$_jird_lead"}
  case $1 in ,*)
    case $_jird_start in *\\\\*) _jird_ask ;; *,*) _jird_items=,\${_jird_start%,*}, ;; esac
    _jird_lead=$_jird_lead\${_jird_items#,} _jird_start=\${_jird_start##*,}
  esac
  [ "$_jird_shell" != zsh ] || _jird_print "jird:lead$_jird_tab$_jird_lead"
  case \${1#,} in
    file | directory) _jird_offer_paths "\${1#,}" ;;
    options) _jird_each "$_jird_options" "$_jird_start" _jird_offer ;;
    *[!0123456789]*) _jird_ask "\${1#,}" ;;
    *) _jird_each "\${1#,}" "$_jird_start" _jird_offer ;;
  esac
}

# Offers what may stand at a word that starts with a dash.
_jird_offer_dashed() {
  set -- "$_jird_seen"
  _jird_at_cursor=yes
  if ! _jird_look_up "$_jird_options" "$_jird_word$_jird_tab" || [ "$_jird_facts" != "\${_jird_facts#* attached }" ]; then
    if _jird_read_options "$_jird_word" && [ -n "$_jird_lead" ]; then _jird_offer_values "$_jird_values"; return 0; fi
  fi
  _jird_seen=$1 _jird_lead=
  _jird_each "$_jird_options" "$_jird_word" _jird_offer
  case $_jird_offers in *file | *directory | options) return 0 ;; esac
  case $_jird_word in -[.0123456789]*) _jird_is_barred "$_jird_bars" || _jird_offer_values "$_jird_offers" ;; esac
}

_jird_offer_all() {
  _jird_lead=
  if [ "$_jird_pending" -gt 0 ]; then _jird_offer_values "$_jird_values"; return 0; fi
  ! _jird_has a || _jird_ask
  case $_jird_word in
    @*) ! _jird_has r || _jird_ask ;;
    -*) _jird_has e || { _jird_offer_dashed; return 0; } ;;
  esac
  _jird_each "$_jird_commands" "$_jird_word" _jird_offer
  _jird_is_barred "$_jird_bars" || _jird_offer_values "$_jird_offers"
}`;

const answerFunction = `# Answers for the shell $1.
_jird_answer() {
  [ -z "\${ZSH_VERSION-}" ] || emulate -R sh
  [ -z "\${BASH_VERSION-}" ] || shopt -u nocasematch nocaseglob failglob
  set +eu -f
  _jird_shell=$1 _jird_tab='\t' _jird_newline='
' _jird_seen=' hidden ' _jird_heard=0 _jird_pending=0 _jird_count=0
  unset _jird_word _jird_linked _jird_items _jird_open _jird_at_cursor
  shift
  _jird_go ${firstPlace}
  _jird_print ''
  if [ "$_jird_shell" = bash ]; then _jird_answer_bash "$@"; return 0; fi
  for _jird_text do _jird_hear "$_jird_text"; done
  _jird_offer_all
}`;

/**
 * Defines `_jird_answer SHELL WORD…`. It changes the shell's settings, so nothing may run after it. It needs:
 * `_jird_self`, the tool's name; `_jird_table N`, which sets `_jird_rows`; `_jird_print`; and `_jird_ask`, for what
 * the tables cannot tell.
 */
export const answerFunctions = [wordFunctions, offerFunctions, bashFunctions, answerFunction].join("\n\n");
