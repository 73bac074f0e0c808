// ../bash.ts in POSIX shell: bash passes the line as it was typed, and inserts a reply as it is.

export const bashFunctions = `# Hears the words of the line $1, less its redirections. Fails if the cursor is in one.
_jird_split() {
  case $1 in *\\$\\'*) _jird_ask ;; esac
  _jird_line=$1 _jird_text='' _jird_typed='' _jird_depth=0 _jird_is_target=
  while [ -n "$_jird_line" ]; do
    _jird_part=\${_jird_line%%[![:alnum:]_./=:,-]*}
    [ -n "$_jird_part" ] || _jird_part=\${_jird_line%"\${_jird_line#?}"}
    _jird_line=\${_jird_line#"$_jird_part"}
    case $_jird_open$_jird_part in
      ' ' | "$_jird_tab" | "$_jird_newline") [ "$_jird_depth" -gt 0 ] || { _jird_end_word; continue; } ;;
      \\\\ | \\"\\\\)
        _jird_letter=\${_jird_line%"\${_jird_line#?}"} _jird_line=\${_jird_line#?}
        case $_jird_open$_jird_letter in \\"[!\\"\\$\\\`\\\\]) _jird_text=$_jird_text\\\\ ;; esac
        [ "$_jird_letter" = "$_jird_newline" ] && continue
        _jird_text=$_jird_text$_jird_letter _jird_part=\\\\$_jird_letter ;;
      \\' | \\") _jird_open=$_jird_part _jird_quoted=$_jird_line ;;
      \\'\\' | \\"\\") _jird_open= ;;
      \\() _jird_text=$_jird_text\\( _jird_depth=$((_jird_depth + 1)) ;;
      \\)) _jird_text=$_jird_text\\) _jird_depth=$((_jird_depth - (_jird_depth > 0))) ;;
      *) _jird_text=$_jird_text$_jird_part ;;
    esac
    _jird_typed=$_jird_typed$_jird_part
  done
  [ -z "$_jird_is_target" ] && ! _jird_is_redirection && _jird_hear "$_jird_text"
}

_jird_is_redirection() {
  case \${_jird_typed#[0123456789\\&]} in [\\<\\>]\\(*) return 1 ;; [\\<\\>]*) ;; *) return 1 ;; esac
}

_jird_end_word() {
  [ -n "$_jird_typed" ] || return 0
  if _jird_is_redirection; then
    case $_jird_typed in *[\\<\\>\\&\\|]) _jird_is_target=yes ;; esac
  else
    [ -n "$_jird_is_target" ] || _jird_hear "$_jird_text"
    _jird_is_target=
  fi
  _jird_text='' _jird_typed=
}

# Puts a backslash before each character of $1 that is in $2, or else leaves the open quote for it.
_jird_escape() {
  case $1 in *[![:alnum:]_./=,-]*) ;; *) _jird_text=$1; return 0 ;; esac
  _jird_text=
  while [ -n "$1" ]; do
    _jird_part=\${1%%[![:alnum:]_./=,-]*}
    [ -n "$_jird_part" ] || _jird_part=\${1%"\${1#?}"}
    set -- "\${1#"$_jird_part"}" "$2"
    case $_jird_open$_jird_part in
      \\'\\' | \\"!) _jird_part=$_jird_open\\\\$_jird_part$_jird_open ;;
      *) case $2 in *"$_jird_part"*) _jird_part=\\\\$_jird_part ;; esac ;;
    esac
    _jird_text=$_jird_text$_jird_part
  done
}

# The first candidate waits, since one alone is finished off and several are not.
_jird_offer_to_bash() {
  _jird_text=$_jird_lead$1 _jird_count=$((_jird_count + 1))
  _jird_escape "\${_jird_text#"$_jird_word"}" "$_jird_special"
  _jird_text=$_jird_replaced$_jird_text
  case $_jird_text in "\${_jird_open:-$_jird_tab}"*) _jird_text=$_jird_open$_jird_text ;; esac
  _jird_part=$_jird_text
  [ "$_jird_action" != 63 ] || _jird_describe "$1"
  case $_jird_count in
    1) _jird_first=$_jird_part _jird_only=$_jird_tag$_jird_tab$_jird_text _jird_shared=$_jird_text; return 0 ;;
    2) _jird_print "jird:part$_jird_tab$_jird_first" ;;
  esac
  _jird_print "jird:part$_jird_tab$_jird_part"
  while :; do case $_jird_text in "$_jird_shared"*) return 0 ;; esac; _jird_shared=\${_jird_shared%?}; done
}

# At a second Tab nothing is inserted. readline sets entries side by side unless one fills half the line.
_jird_describe() {
  _jird_part=$1
  [ -n "$_jird_help" ] || return 0
  while [ "\${#_jird_part}" -lt 18 ]; do _jird_part="$_jird_part "; done
  _jird_part="$_jird_part  $_jird_help"
  while [ "\${#_jird_part}" -ge "$_jird_columns" ]; do _jird_part=\${_jird_part%????}...; done
  while [ "\${#_jird_part}" -lt $((_jird_columns / 2)) ]; do _jird_part="$_jird_part        "; done
}

_jird_answer_bash() {
  _jird_action=$3 _jird_columns=$((\${4:-80} < 20 ? 20 : \${4:-80})) _jird_replaced=
  _jird_split "$1" || { _jird_print jird:file; return 0; }
  case $2 in *[!=:]* | "$_jird_typed") _jird_replaced=$2 ;; esac
  case $_jird_open in
    \\') _jird_replaced=$_jird_quoted _jird_special= ;;
    \\") _jird_replaced=$_jird_quoted _jird_special='"$\`\\' ;;
    *) _jird_special=' !"#$&()*;<>?[\\]^\`{|}~'\\' ;;
  esac
  _jird_offer_all
  case $_jird_count:$_jird_action in
    1:) case $_jird_open$_jird_only in word*) _jird_open=" " ;; esac; _jird_print "jird:$_jird_only$_jird_open" ;;
    1:*) _jird_print "jird:$_jird_only$_jird_open" ;;
    0:* | *:37 | *:42 | *:63) ;;
    *)
      # readline inserts what the candidates share, which must not be half an escape.
      _jird_part=\${_jird_shared##*[!\\\\]}
      [ $((\${#_jird_part} % 2)) = 0 ] || _jird_print "jird:part$_jird_tab\${_jird_shared%?}" ;;
  esac
}`;
