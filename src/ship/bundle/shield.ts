// Node 22 looks for --experimental-config-file and --experimental-default-config-file even after `--`. If an argument
// may be one of them, a launcher puts a "+" before each, and the script takes that off.

/** For sh, on one line. */
export const shieldArguments =
  'case "$*" in *--experimental-*config-file*) export JIRD_SHIELDED=1; for word do shift; set -- "$@" "+$word"; done;; esac';

/** For Node, with no single quote. */
export const unshieldArguments =
  "if(process.env.JIRD_SHIELDED){delete process.env.JIRD_SHIELDED;process.argv=process.argv.map((word,at)=>at<2?word:word.slice(1))}";
