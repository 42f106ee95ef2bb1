// Scores groups of test files, and prints a line for each file and each group.
import { compare, reachedEnd } from "./outcomes.js";

/**
 * `groups` comes from `select`. `inTclsh` and `inTclscope` run one file, as `Scratch` does.
 * With `verbose`, each failure is printed with tcltest's report.
 */
export function score(groups, { inTclsh, inTclscope, verbose = false, print = console.log }) {
  const scoreFile = (file) => {
    const runs = { tclsh: inTclsh(file), tclscope: inTclscope(file) };
    const result = compare(runs.tclsh.output, runs.tclscope.output);
    print(row(`  ${file}`, result));
    for (const [shell, { output, complaint }] of Object.entries(runs)) {
      if (reachedEnd(output)) continue;
      const reason = verbose ? complaint : complaint.split("\n")[0];
      print(`    ${shell} stopped before the end of the file${reason ? `: ${reason}` : ""}`);
    }
    if (verbose) for (const { name, report } of result.failures) print(`\n${name}:\n${report}\n`);
    return result;
  };
  const totals = groups.map(({ name, files }) => {
    const total = sum(files.map(scoreFile));
    if (files.length > 1) print(row(name, total));
    return total;
  });
  if (groups.length > 1) print(row("total", sum(totals)));
}

function sum(results) {
  const of = (field) => results.reduce((total, result) => total + result[field], 0);
  return { passed: of("passed"), counted: of("counted") };
}

/** The percentage is rounded down, so that 100.0% means every test. */
function row(label, { passed, counted }) {
  const share = counted > 0 ? `${(Math.floor((1000 * passed) / counted) / 10).toFixed(1)}%` : "";
  const figures = `${String(passed).padStart(6)} of ${String(counted).padEnd(6)}`;
  return `${label.padEnd(26)} ${figures} ${share.padStart(6)}`.trimEnd();
}
