// This takes the API from its sources, which share a wasm instance whose size can be read.
import { expect, test, vi } from "vitest";
import { createInterp } from "../../src/index.js";
import { engineBytes } from "../support/recording.js";

vi.mock("../../src/api/engine.js", () => ({ startEngine: async () => {} }));

test("adding and removing 100,000 host traces in one loop leaves memory flat", async () => {
  const tcl = await createInterp();
  const before = engineBytes();
  for (let turn = 0; turn < 100_000; turn++) tcl.traceVar("total", ["write"], () => {})();
  expect(engineBytes() - before).toBeLessThanOrEqual(128 << 10);
  tcl.dispose();
});
