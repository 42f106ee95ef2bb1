import type { ScopeState } from "tclscope/element";
import type { MenuItem } from "./menu.js";
import { momentOf } from "./moment.js";

const sources = import.meta.glob<string>("../examples/*.tcl", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** `name` is the file in www/examples and the example's URL; `step` is its most telling moment. */
const examples: { name: string; title: string; detail: string; step?: number }[] = [
  {
    name: "shop",
    title: "A small shop",
    detail: "Frames, a namespace, links and a trace",
    step: 16,
  },
  { name: "swap", title: "Swap two variables", detail: "upvar passes variables by name" },
  { name: "repeat", title: "A loop of your own", detail: "uplevel runs a body in the caller" },
  { name: "counter", title: "A counter in a namespace", detail: "variable links a local to it" },
  { name: "read-only", title: "A read-only variable", detail: "A write trace puts the value back" },
  { name: "recursion", title: "Recursion", detail: "Each call has its own frame" },
  { name: "which-colour", title: "Tcl 8.6 against 9.0", detail: "The same set, another variable" },
];

export const openingExample = exampleNamed("shop");

export function exampleNamed(name: string): ScopeState {
  const example = examples.find((candidate) => candidate.name === name);
  const code = sources[`../examples/${name}.tcl`];
  if (!example || code === undefined)
    throw new Error("This link names an example that is not here.");
  return momentOf(code, { step: example.step ?? null });
}

export function exampleMenuItems(): MenuItem[] {
  return examples.map(({ name, title, detail }) => ({ title, detail, target: `#example=${name}` }));
}
