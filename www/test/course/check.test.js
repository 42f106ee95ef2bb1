import { expect, test } from "vitest";
import { checkAttempt } from "../../src/course/check.js";

const judge = (code, check = 'expect "a is 1" {set a} 1') =>
  checkAttempt({ code, check, dialect: "8.6" });

test("the state decides, and not the text or the output", async () => {
  expect((await judge("incr [format %c 97]")).passed).toBe(true);
  expect((await judge("# set a 1\nputs 1")).findings).toEqual([
    {
      goal: "a is 1",
      script: "set a",
      given: "",
      met: false,
      failed: true,
      got: `can't read "a": no such variable`,
      wanted: "1",
    },
  ]);
});

test("a check with no goal passes nothing", async () => {
  expect((await judge("set a 1", "")).passed).toBe(false);
});

test("the learner's commands do not replace the check's", async () => {
  const { passed, findings } = await judge("proc expect args {}; proc report args {}; set a 1");
  expect([passed, findings.length]).toEqual([true, 1]);
});

test("given replaces only a variable's first value, and starts from no globals", async () => {
  const check = 'given a 5\nexpect "" {list $a $runs} {6 1}';
  const { passed, findings } = await judge("set a 1; incr a; incr runs", check);
  expect([passed, findings[0].given]).toEqual([true, "set a 5"]);
});

test("a script that fails with the given values misses the goals after them", async () => {
  const check =
    'given a 0\nexpect "" {set a} 0\nrefuse "" {error x}\ngiven a 1\nexpect "" {set a} 1';
  const { findings } = await judge("set a 1; expr {1 / $a}", check);
  expect(findings.map(({ met, got }) => [met, got])).toEqual([
    [false, "divide by zero"],
    [false, "divide by zero"],
    [true, "1"],
  ]);
});

test.each([
  ["set a 1; error oops", "stopped with an error"],
  ["set a 1; if {", "stopped with an error"],
  ["set a 1; while 1 {catch {while 1 {}}}", "ran too long"],
  ["set a 1; while 1 {puts [string repeat x 9999]}", "ran too long"],
  ["set a 1; string repeat x 99999999", "grew too large"],
  ["set a 1; exit", "ended at an exit"],
  ["set a 1; trace add variable a read {while 1 {} ;#}", "The check of your script ran too long"],
])("%s fails politely", async (code, sentence) => {
  const { passed, problem } = await judge(code);
  expect(passed).toBe(false);
  expect(problem.sentence).toContain(sentence);
});
