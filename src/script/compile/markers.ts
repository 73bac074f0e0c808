/** How the first line of a compiled parser starts. Scripts hold these for ever. */
export const opening = "# >>> jird compile-args";

/** Its last line. */
export const closing = "# <<< jird compile-args";
