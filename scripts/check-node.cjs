// Says whether this Node can build tclscope. npm runs this file before `start` and `test`, whose
// scripts a very old Node cannot even parse. So it is CommonJS, and keeps to the syntax of Node 12.
// biome-ignore lint/correctness/useImportExtensions: The file is JSON.
const wanted = require("../package.json").engines.node;

if (require.main === module) {
  const problem = nodeProblem(process.versions.node);
  if (problem) console.error(problem);
  process.exitCode = problem ? 1 : 0;
}

/** The sentence that says what to install, or undefined if the version will do. */
function nodeProblem(version) {
  const ranges = [...wanted.matchAll(/(\^|>=)([\d.]+)/g)];
  const suits = ([, kind, least]) =>
    isAtLeast(version, least) && (kind === ">=" || numbers(version)[0] === numbers(least)[0]);
  if (ranges.some(suits)) return undefined;
  const [, , newest] = ranges.pop();
  return `Node ${version} cannot build tclscope: install Node ${newest} or later from https://nodejs.org.`;
}

function isAtLeast(version, least) {
  const have = numbers(version);
  const differences = numbers(least).map((number, at) => have[at] - number);
  return (differences.find((difference) => difference !== 0) || 0) >= 0;
}

function numbers(version) {
  return version.split(".").map((part) => Number.parseInt(part, 10));
}

module.exports = { isAtLeast, nodeProblem };
