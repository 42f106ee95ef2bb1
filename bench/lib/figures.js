export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

/** Prints a row of a table: a name, then figures. */
export function printRow(name, ...cells) {
  const shown = cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell));
  console.log(name.padEnd(16) + shown.map((cell) => cell.padStart(12)).join(""));
}

/** Prints a figure beside its goal. A miss makes the exit status 1. */
export function expectAtMost(what, figure, goal) {
  const met = figure <= goal;
  console.log(`${met ? "met   " : "MISSED"} ${what}: ${figure.toFixed(2)}, goal ${goal}`);
  if (!met) process.exitCode = 1;
}
