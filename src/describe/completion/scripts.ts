// Without a shortcut, the scripts only carry a Tab to the tool and its reply back,
// so that one installed today suits every later release.
import { quoteShellWords } from "../../shell/quote.js";
import { nushellScript, nushellString, powerShellScript, powerShellString } from "./other-shells.js";
import { type CompletionShell, requestOption } from "./protocol.js";
import type { Parts, Shortcut } from "./script-parts.js";

/** How `--install` knows a file of its own. */
export const scriptMarker = "# Completion by jird for ";

/**
 * The script that completes `names`: the tool's own, then those of its links.
 * A Tab after a link's name asks the tool, since some other program may go by that name and must not be run.
 * `launch` is the words that start the tool when its name is not in PATH.
 */
export function completionScript(
  shell: CompletionShell,
  names: readonly string[],
  launch: readonly string[] = names.slice(0, 1),
  shortcut?: Shortcut,
): string {
  const [tool = "", ...links] = new Set(names);
  const handler = `_jird_${tool.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0)}_`)}`;

  const partsFor = (quote: (word: string) => string, code = ""): Parts => ({
    heading: scriptMarker + JSON.stringify(tool),
    handler,
    tool: quote(tool),
    links: links.map(quote),
    launch: launch.map(quote),
    shortcut: code && `${code}\n`,
  });

  if (shell === "powershell") return powerShellScript(partsFor(powerShellString));
  if (shell === "nushell") return nushellScript(partsFor(nushellString));

  const parts = partsFor((word) => quoteShellWords([word], shell), shortcut?.(shell, handler));

  if (shell === "zsh") return zshScript(parts, [tool, ...links]);
  return shell === "bash" ? bashScript(parts) : fishScript(parts);
}

/** In bash 3.2's syntax. */
function bashScript({ heading, handler, tool, links, launch, shortcut }: Parts): string {
  const names = [tool, ...links].join(" ");
  const throughLink = `
  case \${program[0]##*/} in
    ${links.join(" | ")}) if type -P -- ${tool} >/dev/null; then program=(${tool}); else program=(${launch.join(" ")}); fi ;;
  esac
`;

  return `${heading}
${shortcut}${handler}() {
  local program request reply tag text line=\${COMP_LINE:0:COMP_POINT} word=\${2-}
  COMPREPLY=()

  # After sudo, bash-completion passes the line's last word, wherever the cursor is.
  if [[ \${FUNCNAME[1]-} && $line != "$COMP_LINE" ]]; then
    word=\${COMP_WORDS[COMP_CWORD]-}
    while [[ $line != *"$word" ]]; do word=\${word%?}; done
  fi

  # The command is as it was typed. This expands its quotes, tilde and variables, and runs nothing.
  case $1 in *[\\\`\\(]*) return ;; esac
  eval "program=($1)" 2>/dev/null || return
${links.length > 0 ? throughLink : ""}
  request=("$line" "$word" "\${COMP_TYPE-}" "\${COLUMNS-}")
  { ${shortcut && `reply=$(${handler}_static "\${program[\${#program[@]}-1]}" "\${request[@]}") ||\n    `}reply=$(command "\${program[@]}" ${requestOption} -- bash "\${request[@]}" </dev/null) || :; } 2>/dev/null

  while IFS=$'\\t' read -r tag text; do
    case $tag in
      jird:word) COMPREPLY+=("$text") ;;
      jird:part) COMPREPLY+=("$text"); compopt -o nospace ;;
      jird:file) compopt -o default -o bashdefault ;;
      jird:directory) compopt -o dirnames ;;
    esac
  done <<<"$reply" 2>/dev/null
  return 0
}

complete -F ${handler} -- ${names}

# bash 3 cannot leave out the space after only some words, so there the tool adds the spaces.
type compopt >/dev/null 2>&1 || complete -o nospace -F ${handler} -- ${names}
`;
}

/** It works when it is sourced, and as a file on `fpath`. */
function zshScript({ heading, handler, tool, links, launch, shortcut }: Parts, names: readonly string[]): string {
  const throughLink = `
  case \${program[1]:t} in
    ${links.join(" | ")}) if whence -p -- ${tool} >/dev/null; then program=(${tool}); else program=(${launch.join(" ")}); fi ;;
  esac
`;

  return `#compdef ${names.filter((name) => /^[^\s=-][^\s=]*$/.test(name)).join(" ")}
${heading}
${shortcut}${handler}() {
  local line answer prefix=$QIPREFIX$PREFIX\${compstate[quote]#\\$} result=1
  local -a program request fields whole partial

  # The command is as it was typed. This expands its quotes, tilde and variables, and runs nothing.
  [[ $words[1] != *[\\\`\\(]* ]] && eval "program=($words[1])" 2>/dev/null || return
${links.length > 0 ? throughLink : ""}
  request=("\${(@Q)words[1,CURRENT-1]}" "\${(Q)prefix}")
  ${shortcut && `answer=$(${handler}_static "$program[-1]" "$request[@]" 2>/dev/null) ||\n    `}answer=$(command $program ${requestOption} -- zsh "$request[@]" </dev/null 2>/dev/null)

  for line in \${(f)answer}; do
    fields=("\${(@ps:\\t:)line}")

    case $fields[1] in
      jird:lead) [[ -z $fields[2] ]] || compset -P "\${(b)fields[2]}" || compset -P "\${(b)\${(q)fields[2]}}" ;;
      jird:word) whole+=("\${(j.:.)fields[2,3]}") ;;
      jird:part) partial+=("\${(j.:.)fields[2,3]}") ;;
      jird:file) _files && result=0 ;;
      jird:directory) _path_files -/ && result=0 ;;
    esac
  done

  (( $#whole + $#partial )) && _describe argument whole -- partial -S '' && result=0
  return result
}

(( \${+functions[compdef]} )) || { autoload -Uz compinit && compinit -i; }
compdef ${handler} ${[tool, ...links].join(" ")}

if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then ${handler} "$@"; fi
`;
}

/** The function is a condition: when it fails, fish completes files in its own way. */
function fishScript({ heading, handler, tool, links, launch, shortcut }: Parts): string {
  const throughLink = `
    if contains -- (string replace -r '.*/' '' -- $program[1]) ${links.join(" ")}
        command -q -- ${tool}; and set program ${tool}; or set program ${launch.join(" ")}
    end
`;

  const registrations = [tool, ...links].map(
    (name) => `complete -c ${name} -e\ncomplete -c ${name} -f -n ${handler} -a '$${handler}_offers'\n`,
  );

  return `${heading}
${shortcut}function ${handler}
    set -l words (commandline -opc)
    set -l token (commandline -ct)
    set -l prefix (string unescape -- "$token")
    set -l program (string replace -r '^(~|\\$HOME)/' -- "$HOME/" $words[1])
    set -g ${handler}_offers

    # Among the words, fish 3 leaves the file of a redirection.
    if commandline -pc | string match -rq '[<>]'
        printf %s (commandline -pc | string collect) | read -lzat tokens
        test -z "$token"; or set -e tokens[-1]
        set -l plain $words
        set -l is_target
        set words
        for word in $tokens
            if string match -rq '^(\\d*|&)[<>]+[&?]?$' -- $word; and not contains -- $word $plain
                set is_target yes
            else
                set -q is_target[1]; or set -a words $word
                set is_target
            end
        end
    end
${links.length > 0 ? throughLink : ""}
    command -q -- $program[1]; or return 1
    set -l reply
    ${shortcut && `${handler}_is_fresh $program[-1]; and set reply (${handler}_static $words "$prefix")\n    or `}set reply (command $program ${requestOption} -- fish $words "$prefix" </dev/null 2>/dev/null)

    set ${handler}_offers (string replace -rf '^jird:(word|part)\\t' '' -- $reply)
    contains jird:directory $reply; and set ${handler}_offers (__fish_complete_directories "$token" '')
    not contains jird:file $reply
end

${registrations.join("")}`;
}
