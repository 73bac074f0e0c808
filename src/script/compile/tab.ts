// Answers a Tab in a compiled script, by the protocol in src/describe/completion/protocol.ts and with its own scanner.
import { requestOption } from "../../describe/completion/protocol.js";
import type { Script } from "../declaration/script.js";
import { offerFunctions } from "./offers.js";

const splitFunction = `# Hears the words of the line $1, which bash passes as it was typed.
_jird_split() {
  _jird_line=$1 _jird_text="" _jird_started=""
  while [ -n "$_jird_line" ]; do
    _jird_part=\${_jird_line%"\${_jird_line#?}"} _jird_line=\${_jird_line#?}
    case $_jird_open$_jird_part in
      " ") [ -z "$_jird_started" ] || _jird_hear "$_jird_text"; _jird_text="" _jird_started=""; continue ;;
      \\\\ | \\"\\\\) _jird_text=$_jird_text\${_jird_line%"\${_jird_line#?}"} _jird_line=\${_jird_line#?} ;;
      \\' | \\") _jird_open=$_jird_part ;;
      \\'\\' | \\"\\") _jird_open="" ;;
      *) _jird_text=$_jird_text$_jird_part ;;
    esac
    _jird_started=yes
  done
  _jird_hear "$_jird_text"
}`;

const escapeFunction = `# Puts a backslash before each character of $1 that is in $2.
_jird_escape() {
  _jird_text=""
  while [ -n "$1" ]; do
    _jird_part=\${1%"\${1#?}"}
    case $2 in *"$_jird_part"*) _jird_text=$_jird_text\\\\ ;; esac
    _jird_text=$_jird_text$_jird_part
    set -- "\${1#?}" "$2"
  done
}`;

const offerFunction = `# Offers $1, described by $2, if it starts with what has been typed.
_jird_offer() {
  case $_jird_lead$1 in "$_jird_word"*) _jird_text=$_jird_lead$1 ;; *) return 0 ;; esac
  case $1 in *[/=:,]) _jird_tag=part ;; *) _jird_tag=word ;; esac
  case $_jird_shell$_jird_open$1 in
    bash\\'*\\'* | bash\\"*!*) return 0 ;;
  esac
  case $_jird_shell$_jird_open in
    bash) _jird_escape "\${_jird_text#"$_jird_word"}" " !\\"#\\$&'()*;<>?[\\\\]^\\\`{|}~" ;;
    bash\\") _jird_escape "\${_jird_text#"$_jird_word"}" "\\"\\$\\\`\\\\" ;;
    bash\\') _jird_text=\${_jird_text#"$_jird_word"} ;;
    zsh) _jird_escape "\${2-}" "\\\\"; set -- "$1" "$_jird_text"; _jird_escape "$1" ":\\\\" ;;
  esac
  [ "$_jird_shell" != bash ] || set -- "$1"
  case $_jird_action$_jird_open$_jird_tag in word) _jird_text="$_jird_text " ;; esac
  _jird_print "jird:$_jird_tag\t$_jird_replaced$_jird_text\${2:+\t}\${2-}"
}`;

const pathsFunction = `# Offers files or directories, as $1 says. bash 3, which names no action, cannot be asked to.
_jird_offer_paths() {
  [ -z "$_jird_action" ] || { _jird_print "jird:$1"; return 0; }
  [ -z "\${ZSH_VERSION-}" ] || setopt null_glob
  set +f
  for _jird_line in "\${_jird_word#"$_jird_lead"}"*; do
    if [ -d "$_jird_line" ]; then _jird_offer "$_jird_line/"
    elif [ "$1" = file ] && [ -e "$_jird_line" ]; then _jird_offer "$_jird_line"
    fi
  done
}`;

export function tabFunctions(script: Script): string[] {
  const hearName = script.root.commands.size > 0 ? '_jird_enter "${_jird_word##*/}" || :' : "";

  const hearFunction = `# Reads the word before $1, which is thus not the one at the cursor. The first is the command.
_jird_hear() {
  case $_jird_heard in 0) ;; 1) ${hearName} ;; *) _jird_read ;; esac
  _jird_word=$1 _jird_heard=$((_jird_heard + 1))
}`;

  const completeFunction = `# Answers a Tab.
_jird_complete() {
  [ "$1" = ${requestOption} ] && [ "$#" -gt 4 ] || return 0
  _jird_shell=$3 _jird_action=tab _jird_heard=0 _jird_lead="" _jird_open="" _jird_replaced=""
  shift 3
  if [ "$_jird_shell" = bash ]; then
    case $2 in *[!=:]*) _jird_replaced=$2 ;; esac
    _jird_action=\${3-}
    _jird_split "$1"
  else
    for _jird_text do _jird_hear "$_jird_text"; done
  fi
  _jird_print ""
  case $_jird_state:$_jird_word in
    value:*) _jird_offer_values ;;
    options:--*=*)
      _jird_lead=\${_jird_word%%=*}=
      [ "$_jird_shell" != zsh ] || _jird_print "jird:lead\t$_jird_lead"
      if _jird_find "\${_jird_lead%=}"; then _jird_offer_values; fi
      ;;
    options:-*) _jird_offer_options ;;
    options:* | ended:*) _jird_offer_positional ;;
  esac
}`;

  return [
    hearFunction,
    splitFunction,
    escapeFunction,
    offerFunction,
    pathsFunction,
    ...offerFunctions(script),
    completeFunction,
  ];
}
