// A shell spends time on every byte of a script, and least on comments. So the code for completion, which is half of a
// parser and seldom needed, is kept in comments, and read back from the script's file when it is.
import { closing, opening } from "./markers.js";

export const wakeFunction = `# Defines the functions for completion, from the #| lines below. As comments, they cost other runs little.
_jird_load_completion() {
  _jird_part=''
  while IFS= read -r _jird_word; do
    case $_jird_word in
      '${opening}'*) _jird_part='' ;;
      '#|'*) _jird_part="$_jird_part\${_jird_word#??}
" ;;
      '${closing}') eval "$_jird_part"; return 0 ;;
    esac
  done <"$_jird_path" || :
  _jird_fail 'completion needs the file of this script, with its comments'
}`;

export function dormant(functions: readonly string[]): string {
  const text = functions.join("\n\n").replace(/^# shellcheck .*\n(?=_jird_\w+\(\) \{$)/gm, "");

  return `#|${text.replaceAll("\n", "\n#|")}`;
}
