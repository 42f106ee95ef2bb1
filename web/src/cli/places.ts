/** Lines and columns start at 1. The end is just after the last character. */
export interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export type PlaceFinder = (range: { from: number; to: number }) => Place;

export function placesIn(source: string): PlaceFinder {
  const position = positionsIn(source);
  return ({ from, to }) => {
    const [[line, column], [endLine, endColumn]] = [position(from), position(to)];
    return { line, column, endLine, endColumn };
  };
}

/** Gives the line and column of an offset. A fix can have thousands, so each is found by halving. */
function positionsIn(source: string): (offset: number) => readonly [number, number] {
  const offsetsOf = (pattern: RegExp) => Array.from(source.matchAll(pattern), (it) => it.index);
  const [lineEnds, pairs] = [offsetsOf(/\n/g), offsetsOf(/[\u{10000}-\u{10ffff}]/gu)];
  return (offset) => {
    const line = countBelow(lineEnds, offset);
    const start = (lineEnds[line - 1] ?? -1) + 1;
    const pairsBefore = countBelow(pairs, offset) - countBelow(pairs, start);
    return [line + 1, offset - start - pairsBefore + 1];
  };
}

function countBelow(sorted: number[], bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? bound) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
