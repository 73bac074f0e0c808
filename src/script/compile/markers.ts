/** How the first line of a compiled parser starts. Scripts hold these for ever. */
export const opening = "# >>> jird compile-args";

/** Its last line. */
export const closing = "# <<< jird compile-args";

/** What stands in its place in a script that is not compiled. */
export const usualLine = 'eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"';
