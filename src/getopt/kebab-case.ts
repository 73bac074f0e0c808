/** `dryRun` and `dry_run` become `dry-run`; `maxHTTPSize` becomes `max-http-size`. */
export function kebabCase(id: string): string {
  if (id === id.toLowerCase()) return id.replaceAll("_", "-");

  return id.replace(/_|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "-").toLowerCase();
}
