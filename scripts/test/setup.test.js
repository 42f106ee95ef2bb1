// What the build needs of the machine, and what the docs say that it needs.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../web/test/support/command.js";
import { tableUnder } from "../../web/test/support/docs.js";
import { oldestBrowsers } from "../lib/site.js";
import { npm, output, root, windows } from "../lib/system.js";
import { ensureNode } from "../lib/versions.js";
import { wasmKey } from "../lib/wasm-key.js";

const read = (path) => readFileSync(join(root, path), "utf8");

function folderWith(files) {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text, { mode: 0o755 });
  }
  return path;
}

const rustOf = (version) => ({ cargo: "#!/bin/sh", rustc: `#!/bin/sh\necho rustc ${version} x` });

test.each(["20.19.0", "20.20.2", "22.12.0", "23.0.0", "100.1.0"])("Node %s will do", (version) => {
  expect(() => ensureNode(version)).not.toThrow();
});

test.each(["18.20.4", "20.9.0", "20.18.3", "21.7.3", "22.11.0"])("Node %s will not", (version) => {
  expect(() => ensureNode(version)).toThrow(`Node ${version} cannot build`);
});

test("the check that comes before npm start runs on its own", () => {
  const folder = folderWith({
    "old.cjs": 'Object.defineProperty(process.versions, "node", { value: "12.22.9" });',
  });
  const [, script] = JSON.parse(read("package.json")).scripts.prestart.split(" ");
  const check = (...flags) =>
    spawnSync(process.execPath, [...flags, script], { cwd: root, encoding: "utf8" });
  expect(check()).toMatchObject({ status: 0, stderr: "" });
  expect(check("--require", join(folder, "old.cjs"))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Node 12\.22\.9 cannot build tclscope: install .*\n$/),
  });
});

test("the package asks for the Node that Vite does", () => {
  const rangeOf = (path) => JSON.parse(read(path)).engines.node;
  expect(rangeOf("package.json")).toBe(rangeOf("node_modules/vite/package.json"));
});

test("every crate states the oldest Rust, and the docs state the same", () => {
  const metadata = output("cargo", ["metadata", "--no-deps", "--format-version", "1", "--offline"]);
  const versions = new Set(JSON.parse(metadata).packages.map((crate) => crate.rust_version));
  expect([...versions]).toEqual([expect.stringMatching(/^1\.\d+$/)]);
  for (const page of ["README.md", "docs/development.md"]) {
    expect(read(page)).toContain(`${[...versions][0]} or later`);
  }
});

// The stand-ins for Rust are shell scripts.
describe.skipIf(windows)("with other tools on the machine", () => {
  const oldNode = `data:text/javascript,Object.defineProperty(process.versions,"node",{value:"22.11.0"})`;

  test.each([
    [
      ["--import", oldNode],
      {},
      "Node 22.11.0 cannot build tclscope: install Node 22.12.0 or later from https://nodejs.org.",
    ],
    [[], {}, "Rust is missing: install Rust 1.95 or later from https://rustup.rs."],
    [
      [],
      rustOf("1.63.0"),
      "Rust 1.63.0 cannot build tclscope: install Rust 1.95 or later from https://rustup.rs.",
    ],
    [
      [],
      { ...rustOf("1.94.1"), rustup: "#!/bin/sh" },
      "Rust 1.94.1 cannot build tclscope: install Rust 1.95 or later with `rustup update stable`.",
    ],
  ])("npm start stops first, with one sentence (%#)", (flags, tools, sentence) => {
    const options = { cwd: root, env: { PATH: folderWith(tools) }, encoding: "utf8" };
    const { status, stderr } = spawnSync(process.execPath, [...flags, "scripts/start.js"], options);
    expect([status, stderr.trim()]).toEqual([1, sentence]);
  });

  test("the wasm's key changes with its sources and its tools, and with nothing else", () => {
    const keyOf = (changes, rustc = "1.95.0") => {
      const checkout = folderWith({
        "Cargo.toml": "",
        "Cargo.lock": "",
        "scripts/lib/wasm.js": "",
        "scripts/lib/rust.js": "",
        "crates/engine/src/lib.rs": "",
        "node_modules/binaryen/package.json": '{ "version": "132.0.0" }',
        ...changes,
      });
      return wasmKey({ PATH: folderWith(rustOf(rustc)) }, checkout);
    };
    const keys = [
      keyOf({}),
      keyOf({}, "1.96.0"),
      keyOf({ "node_modules/binaryen/package.json": '{ "version": "133.0.0" }' }),
      keyOf({ "crates/engine/src/lib.rs": "changed" }),
      keyOf({ "scripts/lib/rust.js": "changed" }),
    ];
    expect(new Set(keys).size).toBe(keys.length);
    expect(keyOf({ "crates/engine/tests/new.rs": "", "README.md": "" })).toBe(keys[0]);
  });
});

test("the guide's install from a git URL works where npm refuses git by default", () => {
  const repository = folderWith({ "package.json": '{ "name": "stand-in", "version": "1.0.0" }' });
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Begin"]]) {
    execFileSync("git", [...identity, ...args], { cwd: repository, stdio: "ignore" });
  }
  const [, command] = tableUnder("embedding.md", "Installing").find(
    ([from]) => from === "A git URL",
  );
  const [, ...args] = command.replace(/file:\S+/, pathToFileURL(repository).href).split(" ");
  const project = folderWith({ "package.json": "{}", ".npmrc": "allow-git=none" });
  npm([...args, "--offline", "--silent"], { cwd: project });
  expect(existsSync(join(project, "node_modules", "stand-in", "package.json"))).toBe(true);
});

test("the guide names the browsers that the site is built for", () => {
  for (const browser of oldestBrowsers) {
    expect(read("docs/embedding.md").toLowerCase()).toContain(browser.replace(/\d/, " $&"));
  }
});
