const elfMachines: Record<number, string> = {
  3: "x86",
  21: "ppc64le",
  22: "s390x",
  40: "armv7l",
  62: "x64",
  183: "arm64",
};
const machProcessors: Record<number, string> = { 16777223: "x64", 16777228: "arm64" };
const peMachines: Record<number, string> = { 332: "x86", 34404: "x64", 43620: "arm64" };

/** The target, such as "linux-x64", that a program or library was compiled for; undefined if it is neither. */
export function targetOfBinary(bytes: Buffer): string | undefined {
  if (bytes.length < 64) return undefined;

  const named = (system: string, processor = "unknown") => `${system}-${processor}`;
  const magic = bytes.toString("latin1", 0, 4);

  if (magic === "\x7fELF") {
    const isBigEndian = bytes[5] === 2;
    return named("linux", elfMachines[isBigEndian ? bytes.readUInt16BE(18) : bytes.readUInt16LE(18)]);
  }

  if (magic === "\xcf\xfa\xed\xfe") return named("darwin", machProcessors[bytes.readUInt32LE(4)]);
  if (magic === "\xca\xfe\xba\xbe") return "darwin-universal";

  const header = bytes.readUInt32LE(60);
  if (magic.startsWith("MZ") && header + 6 <= bytes.length) {
    return named("win", peMachines[bytes.readUInt16LE(header + 4)]);
  }

  return undefined;
}

export function runsOn(binary: Buffer, target: string): boolean {
  const found = targetOfBinary(binary);

  return found === target || (found === "darwin-universal" && target.startsWith("darwin-"));
}

/** The target that is this machine, spelled as in the names of npm's Node packages. */
export function thisTarget(): string {
  const processors: Record<string, string> = { ia32: "x86", arm: "armv7l", ppc64: "ppc64le" };

  return `${process.platform.replace("win32", "win")}-${processors[process.arch] ?? process.arch}`;
}
