// Random calls of getopt(1). The alphabets are small, so that names collide and abbreviate each other.
import fc from "fast-check";

const pick = (...items) => fc.constantFrom(...items);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const repeated = (part, maxLength) => fc.array(part, { maxLength }).map((texts) => texts.join(""));

const letter = fc.oneof({ arbitrary: pick(..."abcf"), weight: 5 }, pick(..."W1?-+:;=é "));
const colons = pick("", "", "", ":", ":", "::", ":::");
const longName = pick("a", "ab", "abc", "all", "b", "bar", "baz", "foo", "foo-bar", "-f", "é", "x=y");
const text = repeated(pick(..."xa1 '\"\\!$\n\t\r=-é日"), 4);

const optstring = joined(
  pick("", "", "", "", "+", "-", ":", "+:", "-:", "+-"),
  repeated(joined(letter, colons), 5),
  pick("", "", "", "W;"),
);
const longOptions = repeated(joined(longName, colons, pick(",", ",", " ", "\n", ",,")), 5);
const longBody = joined(
  fc.oneof(longName, pick("", "f", "fo", "ba", "al", "zz")),
  fc.oneof(pick(""), joined(pick("="), text)),
);

const parameter = fc.oneof(
  { arbitrary: joined(pick("-"), letter, repeated(letter, 2)), weight: 3 },
  { arbitrary: joined(pick("--", "--", "--", "-", "-W"), longBody), weight: 3 },
  { arbitrary: text, weight: 2 },
  pick("--", "-", "-5", "-W", "foo", "--help", "--version"),
);

const ownOption = fc.oneof(
  { arbitrary: fc.tuple(pick("-l", "--long", "--longoptions"), longOptions), weight: 10 },
  { arbitrary: pick(["-a"], ["--alternative"], ["-u"], ["-q"], ["-Q"], ["-au"], ["--quiet-o"], ["--unq"]), weight: 10 },
  { arbitrary: fc.tuple(pick("-s", "--shell"), pick("sh", "bash", "csh", "tcsh")), weight: 4 },
  { arbitrary: fc.tuple(pick("-n", "--name"), text), weight: 3 },
  pick(["-T"], ["-x"], ["--q"], ["--=x"], ["--test=1"], ["-szsh"], ["-l", "a,:"], ["-oab"], ["--nope=1"], ["-n"]),
);

const ownOptions = fc.array(ownOption, { maxLength: 4 });
const parameters = fc.array(parameter, { maxLength: 6 });
const end = pick(["--"], ["--"], ["--"], []);

const words = fc.oneof(
  {
    arbitrary: fc.tuple(ownOptions, pick("-o", "--options"), optstring, pick("-l"), longOptions, end, parameters),
    weight: 6,
  },
  { arbitrary: fc.tuple(ownOptions, end, optstring, parameters), weight: 2 },
  fc.tuple(optstring, parameters),
  fc.tuple(ownOptions),
);

const env = fc.oneof(
  { arbitrary: pick({}), weight: 5 },
  pick({ POSIXLY_CORRECT: "" }, { POSIXLY_CORRECT: "1" }, { GETOPT_COMPATIBLE: "" }),
);

export function getoptCases(seed, numRuns) {
  return fc.sample(fc.record({ words: words.map((parts) => parts.flat(3)), env }), { seed, numRuns, unbiased: true });
}

/** The help and the version are jird's own, so they are not compared. */
export function isComparable({ stdout }) {
  return !/^(\nUsage:|getopt from)/.test(stdout);
}
