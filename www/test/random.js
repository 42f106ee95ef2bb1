/** Returns a function that gives a number from 0 up to, and not including, its argument. */
export function randomFrom(start) {
  let state = start;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 8) % bound;
  };
}
