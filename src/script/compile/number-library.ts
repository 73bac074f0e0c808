// Numbers are compared as text: mksh counts only to 2^31, and most shells have no fractions.
// Digits are spelled out in patterns, since in some locales `[0-9]` holds other characters too.

export const numberFunctions: readonly string[] = [
  `# Takes the plus sign and leading zeros from an integer.
_jird_simplify() {
  _jird_number=\${1#[-+]}
  _jird_number=\${_jird_number#"\${_jird_number%%[!0]*}"}
  case $1 in -*[!0]*) _jird_number=-$_jird_number ;; esac
  _jird_number=\${_jird_number:-0}
}`,

  `# Whether the integer $1 is at most $2. They may be too long for a shell's arithmetic.
_jird_at_most() {
  case $1:$2 in
    -*:-*) set -- "\${2#-}" "\${1#-}" ;;
    -*) return 0 ;;
    *:-*) return 1 ;;
  esac
  [ "\${#1}" = "\${#2}" ] || set -- "\${#1}" "\${#2}"
  while [ "\${#1}" -gt 9 ] && [ "\${1%"\${1#?}"}" = "\${2%"\${2#?}"}" ]; do set -- "\${1#?}" "\${2#?}"; done
  [ "\${#1}" -le 9 ] || set -- "\${1%"\${1#?}"}" "\${2%"\${2#?}"}"
  [ "1$1" -le "1$2" ]
}`,

  `# Whether $1 is an integer below 2^53, as in any jird tool.
_jird_is_integer() {
  case \${1#[-+]} in '' | *[!0123456789]*) return 1 ;; esac
  _jird_simplify "$1"
  [ "\${#1}" -lt 16 ] || _jird_at_most "\${_jird_number#-}" ${Number.MAX_SAFE_INTEGER}
}`,

  `# Whether $1 is a decimal number with no sign.
_jird_is_decimal() {
  case \${1%%[Ee]*} in '' | . | *.*.* | *[!.0123456789]*) return 1 ;; esac
  case $1 in *[Ee]*) set -- "\${1#*[Ee]}" ;; *) return 0 ;; esac
  case \${1#[-+]} in '' | *[!0123456789]*) return 1 ;; esac
}`,

  `# Makes an integer that sorts as the number $1 does: its sign, its power of ten, then 17 digits and one for the rest.
_jird_rank() {
  _jird_digits=\${1#[-+]} _jird_power=0
  case $1 in *[Ee]*)
    _jird_simplify "\${1#*[Ee]}"
    _jird_digits=\${_jird_digits%[Ee]*} _jird_power=$_jird_number
    case \${_jird_power#-} in ???????*) _jird_power=\${_jird_power%%[!-]*}999999 ;; esac
  esac
  case $_jird_digits in *.*)
    _jird_part=\${_jird_digits#*.}
    _jird_digits=\${_jird_digits%.*}$_jird_part _jird_power=$((_jird_power - \${#_jird_part}))
  esac
  _jird_simplify "$_jird_digits"
  [ "$_jird_number" != 0 ] || return 0
  _jird_power=$((_jird_power + \${#_jird_number} + 5000000)) _jird_digits=\${_jird_number}00000000000000000
  _jird_part=\${_jird_digits#?????????????????}
  _jird_number=\${1%%[!-]*}$_jird_power\${_jird_digits%"$_jird_part"}
  case $_jird_part in *[!0]*) _jird_number=\${_jird_number}1 ;; *) _jird_number=\${_jird_number}0 ;; esac
}`,

  `# Whether $1 is a number from $2 to $3.
_jird_is_number() {
  _jird_is_decimal "\${1#[-+]}" || return
  _jird_rank "$1" && set -- "$_jird_number" "$2" "$3"
  _jird_rank "$2" && _jird_at_most "$_jird_number" "$1" && _jird_rank "$3" && _jird_at_most "$1" "$_jird_number"
}`,
];
