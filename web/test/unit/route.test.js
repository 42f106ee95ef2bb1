import { expect, test } from "vitest";
import { route } from "../../src/arrows/route.js";

const gutter = { left: 100, right: 140 };
const loop = (from, to) => ({
  from: { x: 100, y: from, side: "left" },
  to: { x: 100, y: to, side: "left" },
});

/** How far out each connection runs. */
function lanes(connections) {
  const routed = route(connections, gutter);
  return connections.map((each) =>
    Number(/Q(\S+)/.exec(routed.find(({ connection }) => connection === each).path)[1]),
  );
}

test("a loop inside another takes the inner lane", () => {
  const [outer, inner] = lanes([loop(300, 0), loop(200, 100)]);
  expect(inner).toBeLessThan(outer);
});

test("loops to one target share a lane, as do loops that never meet", () => {
  expect(new Set(lanes([loop(100, 0), loop(200, 0), loop(400, 300)])).size).toBe(1);
});

test("any number of loops stays inside the gutter", () => {
  const all = lanes(Array.from({ length: 50 }, (_, i) => loop(2000 + i * 30, i * 30)));
  expect(new Set(all).size).toBe(50);
  expect(Math.min(...all)).toBeGreaterThan(gutter.left);
  expect(Math.max(...all)).toBeLessThan(gutter.right);
});
