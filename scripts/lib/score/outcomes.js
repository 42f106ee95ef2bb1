// Reads what driver.tcl and tcltest print, and compares two runs of a test file.

/**
 * Counts the tests that tclsh passes. `failures` has those of them that tclscope does not pass,
 * each with what tcltest printed about it.
 */
export function compare(inTclsh, inTclscope) {
  const counted = [...outcomes(inTclsh)].filter(([, test]) => test.passed && !test.refused);
  const here = outcomes(inTclscope);
  const failures = counted
    .filter(([name]) => !here.get(name)?.passed)
    .map(([name]) => ({ name, report: here.get(name)?.report.trim() ?? "It did not run." }));
  return { counted: counted.length, passed: counted.length - failures.length, failures };
}

export function reachedEnd(output) {
  return /^@@@@ end$/m.test(output);
}

/** By each test's name, what became of it. The second test of one name is "NAME #2". */
function outcomes(output) {
  const tests = new Map();
  const uses = new Map();
  let running;
  for (const line of output.split(/\r?\n/)) {
    // A test may print text without a newline, so tcltest's marks need not begin a line.
    const name = line.match(/---- (.+) start$/)?.[1];
    if (name !== undefined) {
      uses.set(name, (uses.get(name) ?? 0) + 1);
      running = { name, passed: false, refused: false, report: "" };
      tests.set(uses.get(name) > 1 ? `${name} #${uses.get(name)}` : name, running);
    } else if (running) {
      running.passed = line.endsWith(`++++ ${running.name} PASSED`);
      running.refused ||= line === "@@@@ refused";
      running.report += `${line}\n`;
      if (running.passed) running = undefined;
    }
  }
  return tests;
}
