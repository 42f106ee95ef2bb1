// Opening several files, folders and zips, and the zips that a project is downloaded as.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readOpening } from "../../src/element/opening.js";
import { zipProject } from "../../src/opening/zip.js";
import { scratchFolder } from "../support/command.js";

const RUN = { dialect: "8.6", carryOn: false, step: null, branch: [] };
const PNG = Buffer.from("\x89PNG\r\n\x1a\n\0\0\xff", "latin1");

/** As a browser gives the files of a chosen folder, if their paths have a slash. */
const filesOf = (contents) =>
  Object.entries(contents).map(([path, content]) =>
    Object.assign(new File([content], path.split("/").at(-1)), {
      webkitRelativePath: path.includes("/") ? path : "",
    }),
  );

const dropOf = (files) => ({
  files,
  items: files.map((file) => ({
    kind: "file",
    webkitGetAsEntry: () => null,
    getAsFile: () => file,
  })),
});

function open(contents, { shown = { code: "" }, missing, drop = false } = {}) {
  const files = filesOf(contents);
  return readOpening(drop ? dropOf(files) : files, () => ({ ...RUN, ...shown }), missing);
}

const zipOf = (contents, options) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(contents).map(([path, it]) => [path, Buffer.from(it)])),
      options,
    ),
  );

const openZip = (zip) => open({ "my.zip": zip });

/** Overwrites a field of the first header in the zip's central directory. */
function patched(zip, offset, value, bytes = 4) {
  const copy = Buffer.from(zip);
  copy.writeUIntLE(value, copy.indexOf("PK\x01\x02") + offset, bytes);
  return copy;
}

describe("a folder", () => {
  test("loses its top folder and its clutter, and keeps what is not text as bytes", async () => {
    const data = Buffer.from("ab\x1acd");
    const contents = {
      "p/main.tcl": Buffer.from("set caf\xe9 1\r\n", "latin1"),
      "p/lib/wide.tcl": Buffer.from("\ufeffset К 1\r\n", "utf16le"),
      "p/logo.png": PNG,
      "p/data.bin": data,
      "p/.git/config": "x",
      "p/.env": "SECRET=1",
    };
    const expected = {
      ...RUN,
      code: "set café 1\n",
      name: "main.tcl",
      files: {
        "data.bin": { base64: data.toString("base64") },
        "lib/wide.tcl": "set К 1\n",
        "logo.png": { base64: PNG.toString("base64") },
      },
    };
    expect((await open(contents)).state).toEqual(expected);
    const zip = zipOf({ ...contents, "__MACOSX/p/._main.tcl": "x", ".DS_Store": "x" });
    expect((await openZip(zip)).state).toEqual(expected);
  });

  test.each([
    ["main.tcl", { "a.tcl": "", "main.tcl": "", "z.tcl": "source main.tcl" }],
    ["z.tcl", { "a.tcl": "", "b.tcl": "source a.tcl", "z.tcl": "source [file join $d b.tcl]" }],
    ["z.tcl", { "run.tcl": "", "z.tcl": 'source "$dir/run.tcl"' }],
    ["z.tcl", { "a.tcl": "# source z.tcl", "z.tcl": "source a.tcl" }],
    ["z.tcl", { "tests/main.tcl": "source z.tcl", "pkgIndex.tcl": "source z.tcl", "z.tcl": "" }],
    ["shop.tcl", { "a.tcl": "", "shop.tcl": "" }],
    ["bin/tool", { "bin/tool": "#!/usr/bin/env tclsh\nsource $d/a.tcl", "a.tcl": "", README: "" }],
  ])("starts at %s among %j", async (name, contents) => {
    const inFolder = Object.entries(contents).map(([path, text]) => [`shop/${path}`, text]);
    expect((await open(Object.fromEntries(inFolder))).state.name).toBe(name);
  });

  test("runs from the entry script's folder if only there it finds its files", async () => {
    const { state } = await open({ "p/flow/run.tcl": "source ../u.tcl", "p/u.tcl": "" });
    expect(state).toMatchObject({ name: "run.tcl", files: { "../u.tcl": "" } });
  });

  test("with no script, or with a binary file for one, is refused", async () => {
    await expect(open({ "p/a.md": "x", "p/b.png": PNG })).rejects.toThrow(
      /^Cannot open p: there is no Tcl script/,
    );
    await expect(open({ "p/main.tcl": PNG, "p/a.md": "" })).rejects.toThrow(
      "main.tcl cannot be run, as it is a binary",
    );
  });
});

describe("a further file", () => {
  const project = { code: "source lib/a.tcl", files: { "lib/a.tcl": "old" } };

  test("takes the name that the run misses, and so do those that come with it", async () => {
    const shown = { code: "source $x" };
    const loose = await open({ "a.tcl": "1", "b.tcl": "2" }, { shown, missing: "../lib/a.tcl" });
    expect(loose.state).toMatchObject({
      ...shown,
      files: { "../lib/a.tcl": "1", "../lib/b.tcl": "2" },
    });
    const folder = await open(
      { "lib/a.tcl": "1", "lib/x/b.tcl": "2" },
      { shown, missing: "lib/a.tcl" },
    );
    expect(folder.added).toEqual(["lib/a.tcl", "lib/x/b.tcl"]);
  });

  test("that comes with the script on show opens as a project", async () => {
    const contents = { "p/go.tcl": project.code, "p/lib/a.tcl": "1" };
    const opening = await open(contents, { shown: { code: project.code }, missing: "lib/a.tcl" });
    expect(opening).toMatchObject({ kind: "project", state: { name: "go.tcl" } });
  });

  test("is added by a drop on a project, or replaces its namesake, but Open opens it", async () => {
    const dropped = await open({ "a.tcl": "new", "b.png": PNG }, { shown: project, drop: true });
    expect(dropped).toMatchObject({ added: ["b.png"], replaced: ["lib/a.tcl"] });
    expect(dropped.state.files["lib/a.tcl"]).toBe("new");
    expect((await open({ "a.tcl": "new" }, { shown: project })).state).toEqual({
      ...RUN,
      code: "new",
    });
  });

  test("replaces one plain script, unless that sources it", async () => {
    const shown = { code: "catch {source lib/a.tcl}" };
    expect((await open({ "b.tcl": "1" }, { shown, drop: true })).kind).toBe("script");
    expect((await open({ "a.tcl": "1" }, { shown, drop: true })).added).toEqual(["lib/a.tcl"]);
  });

  test("cannot replace a read-only file", async () => {
    const shown = { code: "", files: { "a.tcl": { text: "", readonly: true } } };
    await expect(open({ "a.tcl": "1" }, { shown, drop: true })).rejects.toThrow(
      "cannot be changed",
    );
  });
});

describe("a bad zip", () => {
  const good = zipOf({ "main.tcl": "puts hello\n".repeat(50) });

  test.each(["../x.tcl", "a/../../x.tcl", "/etc/x.tcl", "..\\x.tcl", "\\x.tcl", "C:/x.tcl", "c:x"])(
    "names %s",
    async (path) => {
      const zip = zipOf({ "main.tcl": "", [path]: "" });
      await expect(openZip(zip)).rejects.toThrow(`it names a path outside itself: "${path}"`);
    },
  );

  test("is not one that merely has Windows' backslashes between its parts", async () => {
    const { state } = await openZip(zipOf({ "p\\main.tcl": "", "p\\lib\\a.tcl": "1" }));
    expect(state.files).toEqual({ "lib/a.tcl": "1" });
  });

  test.each([
    ["is encrypted", patched(good, 8, 1, 2), "it is encrypted"],
    ["uses another method", patched(good, 10, 14, 2), "not packed with Deflate"],
    ["has a wrong checksum", patched(good, 16, 1), "damaged"],
    [
      "says that it is smaller than it is",
      patched(zipOf({ "a.tcl": Buffer.alloc(2e7) }), 24, 9),
      "damaged",
    ],
    ["says that it is larger than it is", patched(good, 24, 9999), "damaged"],
    ["says that it is huge", patched(good, 24, 2 ** 30), "at most 64 MiB"],
    ["is no zip", Buffer.from("puts 1"), "not a zip"],
    ["is empty", zipOf({}), "no Tcl script"],
    ["has a name twice", zipOf({ "a.tcl": "", "./a.tcl": "" }), 'two files are named "a.tcl"'],
    ["has a file in a file", zipOf({ "a.tcl": "", "a.tcl/b": "" }), "both a file and a folder"],
    ["has a damaged manifest", zipOf({ "a.tcl": "", ".tclscope.json": "{" }), "is damaged"],
    ["is from a later release", zipOf({ ".tclscope.json": '{"format":2}' }), "newer"],
  ])("%s", async (_, zip, message) => {
    await expect(openZip(zip)).rejects.toThrow(message);
  });

  test("has too many files, which is found before any is unpacked", async () => {
    const many = Object.fromEntries(Array.from({ length: 5001 }, (_, at) => [`${at}.tcl`, "x"]));
    const firstIsDamaged = patched(zipOf(many, { level: 0 }), 16, 1);
    await expect(openZip(firstIsDamaged)).rejects.toThrow("at most 5,000 files");
  });

  test("is cut short anywhere", async () => {
    for (let length = 0; length < good.length; length++) {
      await expect(openZip(good.subarray(0, length))).rejects.toThrow("damaged");
    }
  });
});

describe("a downloaded zip", () => {
  const awkward = Object.fromEntries(
    [
      "../up.tcl",
      "/etc/abs.tcl",
      "C:/x",
      "..\\y",
      ".rc",
      "__proto__",
      "run.tclscope",
      ".tclscope.json",
      "é/😀",
    ].map((name) => [name, name]),
  );
  const settings = {
    args: ["a b", "", "$[é😀\\"],
    env: { "A B": "é\n" },
    stdin: "é\nb",
    setup: "set ready {[1]}",
  };

  test.each([
    { code: "puts 1", args: ["x"] },
    { code: "puts 1", name: "bin/go.tcl", files: { "main.tcl": "2" }, ...settings, typed: ["x\n"] },
    { code: "", name: "../go.tcl", files: awkward, dialect: "9.0", carryOn: true },
    { code: "", name: "a.tcl", directory: "/srv/x", files: { "../b.tcl": "" } },
    {
      code: "a\x1ab",
      name: "a.tcl",
      files: {
        "dos.txt": "\ufeffa\r\n",
        "text.bin": { base64: "YWJj" },
        "random.bin": { base64: randomBytes(99_999).toString("base64"), readonly: true },
        "check.tcl": { text: "x", hidden: true },
      },
    },
  ])("opens as the same project, and names nothing outside itself: %#", async (project) => {
    const state = { ...RUN, ...project };
    expect((await openZip(zipProject(state))).state).toEqual(state);
  });

  test.each(["TCLSH86", "TCLSH90"])("runs under %s with its settings", async (tclsh) => {
    const code = `source ../lib/a.tcl
      fconfigure stdout -encoding utf-8
      puts [join [list {*}$argv $env(A\\ B) [gets stdin] [read stdin] $ready $a [info script]] |]`;
    const project = { ...RUN, code, files: { "../lib/a.tcl": "set a ü" }, ...settings };
    const zip = new Uint8Array(await zipProject(project).arrayBuffer());
    const folder = scratchFolder();
    try {
      for (const [path, bytes] of Object.entries(unzipSync(zip))) {
        mkdirSync(dirname(join(folder.path, path)), { recursive: true });
        writeFileSync(join(folder.path, path), bytes);
      }
      const env = { ...process.env, LC_ALL: "C.UTF-8" };
      const output = execFileSync(process.env[tclsh], [join(folder.path, "run.tclscope")], { env });
      expect(String(output)).toBe("a b||$[é😀\\|é\n|é|b|[1]|ü|main.tcl\n");
    } finally {
      folder.remove();
    }
  });
});
