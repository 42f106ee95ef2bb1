import type { ScopeState } from "tclscope/element";
import { libraries } from "./libraries.js";
import type { MenuItem } from "./menu.js";
import { momentOf } from "./moment.js";

const sources = import.meta.glob<string>("../examples/**/*.tcl", {
  query: "?raw",
  import: "default",
  eager: true,
});

export interface Example {
  /** The file in www/examples or the folder that holds a main.tcl, and the example's URL. */
  name: string;
  group: string;
  title: string;
  detail: string;
  /** Its most telling moment, where it opens. */
  step: number;
  /** It is left out of a site that was built without Tcllib. */
  needsTcllib?: true;
}

const allExamples: Example[] = [
  {
    name: "shop",
    group: "Links and levels",
    title: "A small shop",
    detail: "Frames, a namespace, links and a trace",
    step: 21,
  },
  {
    name: "swap",
    group: "Links and levels",
    title: "Swap two variables",
    detail: "upvar passes variables by name",
    step: 9,
  },
  {
    name: "recursion",
    group: "Links and levels",
    title: "Recursion",
    detail: "Each call has its own frame",
    step: 12,
  },
  {
    name: "repeat",
    group: "Links and levels",
    title: "A loop of your own",
    detail: "uplevel runs a body in the caller",
    step: 11,
  },
  {
    name: "tailcall",
    group: "Links and levels",
    title: "A wrapper that steps aside",
    detail: "tailcall takes its frame off the stack",
    step: 10,
  },
  {
    name: "static",
    group: "Links and levels",
    title: "Static variables",
    detail: "A link to an element outlasts each call",
    step: 28,
  },
  {
    name: "counter",
    group: "Namespaces and objects",
    title: "A counter in a namespace",
    detail: "variable links a local to it",
    step: 12,
  },
  {
    name: "memo",
    group: "Namespaces and objects",
    title: "Remembering answers",
    detail: "Recursive calls share one array",
    step: 34,
  },
  {
    name: "accounts",
    group: "Namespaces and objects",
    title: "Two accounts",
    detail: "Each object has its own namespace",
    step: 16,
  },
  {
    name: "snit",
    group: "Namespaces and objects",
    title: "A type from Tcllib",
    detail: "snit links a method to its instance's variables",
    step: 996,
    needsTcllib: true,
  },
  {
    name: "which-colour",
    group: "Namespaces and objects",
    title: "Tcl 8.6 against 9.0",
    detail: "The same set, another variable",
    step: 3,
  },
  {
    name: "three-files",
    group: "Namespaces and objects",
    title: "A program in three files",
    detail: "source runs a file in its caller's frame",
    step: 18,
  },
  {
    name: "read-only",
    group: "Traces",
    title: "A read-only variable",
    detail: "A write trace puts the value back",
    step: 8,
  },
  {
    name: "formula",
    group: "Traces",
    title: "A spreadsheet cell",
    detail: "A read trace computes the value",
    step: 21,
  },
  {
    name: "mirror",
    group: "Traces",
    title: "Celsius and Fahrenheit",
    detail: "Two traces keep two variables in step",
    step: 15,
  },
  {
    name: "defer",
    group: "Running later",
    title: "Tidying up on return",
    detail: "An unset trace runs when a frame ends",
    step: 15,
  },
  {
    name: "timer",
    group: "Running later",
    title: "A countdown",
    detail: "Timers run at the global level",
    step: 17,
  },
  {
    name: "generator",
    group: "Running later",
    title: "Generators",
    detail: "Coroutines keep their frames between calls",
    step: 16,
  },
];

export const examples = allExamples.filter(({ needsTcllib }) => libraries || !needsTcllib);

export const openingExample = exampleNamed("shop");

export function exampleNamed(name: string): ScopeState {
  const example = examples.find((candidate) => candidate.name === name);
  const folder = `../examples/${name}/`;
  const inFolder = Object.entries(sources).flatMap(([path, text]) =>
    path.startsWith(folder) ? [[path.slice(folder.length), text] as const] : [],
  );
  const { "main.tcl": code = sources[`../examples/${name}.tcl`], ...files } =
    Object.fromEntries(inFolder);
  if (!example || code === undefined)
    throw new Error("This link names an example that is not here.");
  return momentOf(code, { step: example.step, ...(inFolder.length > 1 && { files }) });
}

export function exampleMenuItems(): MenuItem[] {
  return [
    { title: "Gallery", detail: "All the examples, with their pictures", target: "gallery.html" },
    ...examples.map(({ name, title, detail }) => ({ title, detail, target: `#example=${name}` })),
  ];
}
