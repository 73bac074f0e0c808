import { expect, test } from "vitest";
import { jird } from "../support/processes.js";

test.each([
  ["no words", [], '{"_":[]}'],
  [
    "flags and options",
    ["build", "-vq", "--out", "x", "--no-map"],
    '{"_":["build"],"v":true,"q":true,"out":"x","map":false}',
  ],
  ["dots and repeats", ["--db.port=5432", "--tag", "1", "--tag", "1"], '{"_":[],"db":{"port":"5432"},"tag":["1","1"]}'],
  ["text, which stays as typed", ["007", "--a", "'x'", "--b=", "-5"], `{"_":["007","-5"],"a":"'x'","b":""}`],
  ["the words after a second --", ["--help", "--", "-x"], '{"_":["-x"],"help":true}'],
  ["inherited names", ["--__proto__.x=1", "--constructor"], '{"_":[],"__proto__":{"x":"1"},"constructor":true}'],
])("args-to-json reads %s", (_, words, json) => {
  expect(jird(["args-to-json", "--", ...words])).toEqual({ status: 0, stdout: `${json}\n`, stderr: "" });
});

test("an option that would hide the positionals is refused", () => {
  expect(jird(["args-to-json", "--", "--_=1"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"_"') });
});
