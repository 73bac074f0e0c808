// A shell script's two forms of parser, beside a script that parses nothing and one that uses getopt(1).
import { command, compare, jirdPath, printRows, workspace } from "./measure.mjs";

const report = 'echo "$OPT_VERBOSE $OPT_LEVEL $OPT_MODE $#"\n';

const folder = workspace({
  "empty.sh": "#!/bin/sh\n",
  "empty.mjs": "",
  "empty.cjs": "",
  "declared.sh": `#!/bin/sh
#: about "Back up a folder"
#: version 1.2.0
#: flag verbose -v --verbose help="name each file"
#: option level -l --level value=integer default=6 env=BACKUP_LEVEL
#: option mode --mode choices=full,quick default=quick
#: option exclude -x --exclude multiple
#: argument source
#: rest-arguments extra
eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"
${report}`,
  "getopt.sh": `#!/bin/sh
words=$(getopt -o vl:x: -l verbose,level:,mode:,exclude: -- "$@") || exit 2
eval "set -- $words"
OPT_VERBOSE=false OPT_LEVEL=6 OPT_MODE=quick OPT_EXCLUDE=
while :; do
  case $1 in
    -v | --verbose) OPT_VERBOSE=true; shift ;;
    -l | --level) OPT_LEVEL=$2; shift 2 ;;
    --mode) OPT_MODE=$2; shift 2 ;;
    -x | --exclude) OPT_EXCLUDE="$OPT_EXCLUDE $2"; shift 2 ;;
    *) shift; break ;;
  esac
done
${report}`,
});

const words = ["-v", "--level", "9", "--mode=full", "-x", "*.tmp", "photos", "music", "notes"];
const inFolder = (program, args) => command(program, args, { cwd: folder });

inFolder(jirdPath, ["compile-args", "declared.sh", "-o", "compiled.sh"])();

await compare(
  "A dash script with nine words",
  {
    "empty script": inFolder("dash", ["empty.sh", ...words]),
    "jird compile-args": inFolder("dash", ["compiled.sh", ...words]),
    "getopt(1) and a case loop": inFolder("dash", ["getopt.sh", ...words]),
  },
  { rounds: 501, exempt: ["empty script"] },
);

await compare(
  "Node with nine words",
  {
    "empty ES module": inFolder(process.execPath, ["empty.mjs"]),
    "empty CommonJS script": inFolder(process.execPath, ["empty.cjs"]),
    "jird parse-args": inFolder(process.execPath, ["--", jirdPath, "parse-args", "declared.sh", "--", ...words]),
  },
  { rounds: 201, exempt: ["empty ES module", "empty CommonJS script"] },
);

const rows = [];

for (const [program, ...args] of [["dash"], ["bash"], ["zsh"], ["ksh"], ["mksh"], ["busybox", "sh"]]) {
  const microseconds = [2500, 5000, 10_000, 20_000].map((count) => {
    const many = Array.from({ length: count }, (_, index) => (index % 4 === 0 ? `-x${index}` : `file ${index}.txt`));
    const run = inFolder(program, [...args, "compiled.sh", ...many]);

    const times = [1, 2, 3].map(() => {
      const start = performance.now();

      run();
      return performance.now() - start;
    });

    return `${((Math.min(...times) * 1000) / count).toFixed(0)} µs`;
  });

  rows.push([program, ...microseconds]);
}

printRows("The compiled parser's time for each of 2,500, 5,000, 10,000 and 20,000 words", rows);
