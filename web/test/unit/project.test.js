import { expect, test } from "vitest";
import { checkState } from "../../src/explorer/state.js";
import { freeName, problemWithName } from "../../src/project/naming.js";
import { Project } from "../../src/project/project.js";
import { changeProject, storeProject } from "../../src/project/stored.js";
import { findAnchor } from "../../src/scenes/offsets.js";

const load = (state, project = new Project()) => changeProject(project, checkState(state));
const whole = { dialect: "8.6", step: null, branch: [] };

const everything = JSON.parse(`{
  "code": "source a.tcl", "name": "run.tcl", "directory": "/srv",
  "files": {
    "a.tcl": "set a 1\\r\\n", "__proto__": "odd", "x.bin": {"base64": "AP8="},
    "h.tcl": {"text": "", "hidden": true, "readonly": true}
  },
  "args": [""], "env": {"__proto__": "x"}, "stdin": "", "setup": "set s 1", "typed": ["a\\n", ""]
}`);

test("a project comes back from its state whole", () => {
  const stored = storeProject(load(everything));
  expect(stored).toEqual(everything);
  expect(Object.keys(stored.files)).toContain("__proto__");
  expect(Object.keys(stored.env)).toEqual(["__proto__"]);
});

test("a whole state clears what it lacks, and a partial one does not", () => {
  const project = load(everything);
  expect(storeProject(load({ code: "x", ...whole }, project))).toEqual({ code: "x" });
  expect(storeProject(load({ code: "x" }, project))).toEqual({ ...everything, code: "x" });
  expect(load({ stdin: null }, project).request.typed).toEqual(["a\n", ""]);
});

test("an equal state gives the same project, and an edit shares the rest", () => {
  const project = load(everything);
  expect(load(structuredClone(everything), project)).toBe(project);
  expect(project.withText(undefined, "x").contents).toBe(project.contents);
  expect(storeProject(project.withText(undefined, "x")).files).toBe(storeProject(project).files);
  expect(project.withText("a.tcl", "x").file("x.bin")).toBe(project.file("x.bin"));
});

test("bytes are text only if they are UTF-8", () => {
  const files = { a: new Uint8Array([0xc3, 0xa9]), b: new Uint8Array([0xe9]) };
  expect(storeProject(load({ files })).files).toEqual({ a: "é", b: { base64: "6Q==" } });
});

test("naming a file starts the run there, and keeps the old entry script", () => {
  const project = load({ name: "b.tcl" }, load({ code: "one", files: { "b.tcl": "two" } }));
  expect(storeProject(project)).toEqual({
    code: "two",
    name: "b.tcl",
    files: { "main.tcl": "one" },
  });
  expect(storeProject(load({ files: { "main.tcl": "one" } }))).toEqual({ code: "one" });
});

const tooMany = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`f${i}`, ""]));

test.each([
  [{ files: [] }, "plain object"],
  [{ files: { a: 1 } }, '"a" is damaged'],
  [{ files: { a: { base64: "A" } } }, '"a" is damaged'],
  [{ files: { a: { base64: "A=A=" } } }, '"a" is damaged'],
  [{ files: { a: { text: "", base64: "" } } }, '"a" is damaged'],
  [{ files: { a: "", "./a": "" } }, "already a file"],
  [{ code: "", files: { "main.tcl": "" } }, "already a file"],
  [{ files: { "main.tcl": { base64: "AA==" } } }, "binary"],
  [{ files: { "main.tcl/a": "" } }, "both a file and a folder"],
  [{ files: tooMany }, "5,000 files"],
  [{ files: { a: "x".repeat(2 ** 26 + 1) } }, "64 MiB"],
  [{ name: "a\nb" }, "control character"],
  [{ args: [1] }, "arguments"],
  [{ env: { A: null } }, "env"],
  [{ typed: "a" }, "answers"],
  [{ directory: "here" }, "absolute"],
])("damaged state %# is refused", (state, message) => {
  expect(() => load(state)).toThrow(TypeError);
  expect(() => load(state)).toThrow(message);
});

test("a bookmark follows its file through edits, a rename and a change of entry", () => {
  const project = load({ code: "source a.tcl", files: { "a.tcl": "set a 1\nincr a" } });
  const anchor = { bookmark: { entry: null, file: "a.tcl", offset: 8, count: 1 }, project };
  const edited = project.withText("a.tcl", "#\nset a 1\nincr a").renamed("a.tcl", "b.tcl");
  expect(findAnchor(anchor, edited)).toMatchObject({ file: "b.tcl", offset: 10 });
  expect(findAnchor(anchor, edited.startingAt("b.tcl"))).toEqual({
    entry: null,
    offset: 10,
    count: 1,
  });
  expect(findAnchor(anchor, project.withText(undefined, "# x"))).toEqual(anchor.bookmark);
  expect(findAnchor(anchor, project.without("a.tcl"))).toBeNull();
});

test("a name is free for the file that has it, and for no other", () => {
  const project = load({ files: { "a.tcl": "", "a-2.tcl": "" } });
  expect(problemWithName(project, "a.tcl", "a.tcl")).toBeUndefined();
  expect(problemWithName(project, "a.tcl")).toContain("already");
  expect(freeName(project, "a.tcl")).toBe("a-3.tcl");
});
