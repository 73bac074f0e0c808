/** The folder where packages and ensembles keep their state: `$JIRD_HOME`, or else `$XDG_DATA_HOME/jird`. */
export function jirdHome(env: Readonly<Record<string, string | undefined>> = process.env): string {
  const { isAbsolute, join, resolve } = process.getBuiltinModule("node:path");

  if (env.JIRD_HOME) return resolve(env.JIRD_HOME);
  if (env.XDG_DATA_HOME && isAbsolute(env.XDG_DATA_HOME)) return join(env.XDG_DATA_HOME, "jird");

  try {
    return join(env.HOME || process.getBuiltinModule("node:os").homedir(), ".local/share/jird");
  } catch {
    throw new Error("this user has no home folder to keep state in; set JIRD_HOME");
  }
}
