import { json } from "./template.js";

/** The files of a new project that is one shell script. */
export function scriptFiles(name: string): Record<string, string> {
  return {
    "jird.json": json({ description: "Greet someone", commands: [`${name}.sh`] }),

    [`${name}.sh`]: `#!/bin/sh
#: about "Greet someone"
#: version 0.1.0
#: flag loud -l --loud help="end with an exclamation mark"
#: option greeting -g --greeting default=hello help="what to say"
#: argument name help="who to greet"
set -eu
eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"

mark=
if $OPT_LOUD; then mark=!; fi

printf '%s %s%s\\n' "$OPT_GREETING" "$OPT_NAME" "$mark"
`,

    "README.md": `# ${name}

\`\`\`sh
./${name}.sh --loud Ada
./${name}.sh --help
source <(./${name}.sh --completion bash)
\`\`\`

The lines that start with \`#:\` declare the command line, and each value arrives as \`$OPT_NAME\`.
With \`jird.json\`, others install the script from this repository by \`jird pkg install\`.
`,
  };
}
