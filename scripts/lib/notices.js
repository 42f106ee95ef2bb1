// The licences of the libraries that the bundles contain ask for their notices to go with them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { output, root } from "./system.js";

export const noticesName = "third-party-licenses.txt";

const fonts = ["@fontsource-variable/inter", "@fontsource-variable/jetbrains-mono"];

/** `inputs` are the paths of the source files that went into the bundles. */
export function writeNotices(inputs) {
  const bundled = inputs.flatMap(
    (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  const packages = [...new Set([...bundled, ...fonts])].map((name) => ({
    name,
    folder: join(root, "node_modules", name),
  }));
  const usersOfText = new Map();
  for (const { name, folder } of [...packages, ...crates()]) {
    const text = licenceIn(folder);
    usersOfText.set(text, [...(usersOfText.get(text) ?? []), name]);
  }
  const sections = [...usersOfText].map(
    ([text, names]) => `== ${names.join(", ")} ==\n\n${text}\n`,
  );
  writeFileSync(join(root, "dist", noticesName), sections.join("\n"));
}

/** The crates that are linked into the wasm, which leaves out macros and what only tests use. */
function crates() {
  const platform = "wasm32-unknown-unknown";
  const tree = ["tree", "-p", "tclscope-wasm", "-e", "normal,no-proc-macro", "--prefix", "none"];
  const linked = output("cargo", [...tree, "--target", platform])?.split("\n") ?? [];
  const metadata = ["metadata", "--format-version", "1", "--filter-platform", platform];
  const { packages } = JSON.parse(output("cargo", metadata, { maxBuffer: 1e8 }));
  return packages
    .filter(({ name, version, source }) => source && linked.includes(`${name} v${version}`))
    .map(({ name, manifest_path }) => ({ name, folder: dirname(manifest_path) }));
}

/** Where there is a choice of licences, MIT is the one taken. */
function licenceIn(folder) {
  const files = readdirSync(folder).filter((name) => /^(licen[sc]e|copying)/i.test(name));
  const file = files.find((name) => /mit/i.test(name)) ?? files[0];
  return file ? readFileSync(join(folder, file), "utf8").trim() : "See the library's own source.";
}
