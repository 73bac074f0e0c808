// The shell code with which both forms of a parser print, and end a script.

/** printf is not built into mksh. */
export const printFunction = `_jird_print() {
  case \${KSH_VERSION-} in
    *' KSH '*) print -r -- "$1" ;;
    *) printf '%s\\n' "$1" ;;
  esac
}`;

/**
 * `printable` in shell: sets `_jird_text` from `$1`. It reads bytes, as dash does, and so must be followed by an exit.
 * Each byte beyond plain ASCII takes a subshell, and after a thousand of those the text is cut.
 */
export const printableFunction = `_jird_printable() {
  export LC_ALL=C
  _jird_text='' _jird_count=0
  case \${KSH_VERSION-} in *' KSH '*) eval 'set +U' ;; esac
  while [ "$((_jird_count += 1))" -le 1000 ]; do
    _jird_part=\${1%%[![:print:]]*}
    _jird_text=$_jird_text$_jird_part
    set -- "\${1#"$_jird_part"}"
    [ -n "$1" ] || return 0
    _jird_part=$(printf %02x "'$1" "'\${1#?}" "'\${1#??}" 2>/dev/null) || :
    case $_jird_part in
      '' | [01]* | 7f*) _jird_part=\\\\u00\${_jird_part%????}; set -- "\${1#?}" ;;
      c2[89]*) _jird_part=\${_jird_part#??}; _jird_part=\\\\u00\${_jird_part%??}; set -- "\${1#??}" ;;
      d89c*) _jird_part=\\\\u061c; set -- "\${1#??}" ;;
      e2808[ef]) _jird_part=\\\\u200\${_jird_part#?????}; set -- "\${1#???}" ;;
      e280a[abcde]) _jird_part=\\\\u202\${_jird_part#?????}; set -- "\${1#???}" ;;
      e281a[6789]) _jird_part=\\\\u206\${_jird_part#?????}; set -- "\${1#???}" ;;
      *) _jird_part=\${1%"\${1#?}"}; set -- "\${1#?}" ;;
    esac
    _jird_text=$_jird_text$_jird_part
  done
  _jird_text=$_jird_text...
}`;

/** Ends the script. If it was sourced at a prompt, `exit` would close the user's shell, and so would its `set -e`. */
export function stopCode(status: number): string {
  return `case $- in *i*) set +eu; return ${status} 2>/dev/null ;; esac; exit ${status}`;
}
