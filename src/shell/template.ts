import defer * as slots from "./slots.js";

/** What a slot of `sh` takes: one word, or an array of words. */
export type ShellValue = string | number | bigint | readonly ShellValue[];

/**
 * A template tag that makes a POSIX shell command in which every value stays data. Backslashes reach the shell as
 * typed. A slot where quoting cannot protect its value, such as inside quotes, is refused.
 */
export function sh(template: TemplateStringsArray, ...values: ShellValue[]): string {
  return slots.fillSlots(template, values);
}
