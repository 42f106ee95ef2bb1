// Writes what editors and compilers read: the type declarations and the custom elements manifest.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { create, ts } from "@custom-elements-manifest/analyzer";
import { root, runTool } from "./system.js";

export function writeTypes() {
  writeDeclarations();
  writeManifest();
}

/** Publishes only the declarations that the two entry points lead to. */
function writeDeclarations() {
  const all = join(root, "target", "types");
  const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", all];
  // Checking is the lint's job, and a type error need not keep anyone from running the tests.
  runTool("typescript", "tsc", [...emit, "--noCheck"], { stdio: ["ignore", 2, 2] });
  const published = join(root, "dist", "types");
  rmSync(published, { recursive: true, force: true });
  const wanted = new Set(["src/index.d.ts", "src/element/index.d.ts"]);
  for (const path of wanted) {
    const from = path.startsWith("wasm/") ? root : all;
    const text = withoutLit(readFileSync(join(from, "web", path), "utf8"));
    for (const [, target] of text.matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)) {
      wanted.add(posix.join(posix.dirname(path), `${target}.d.ts`));
    }
    mkdirSync(dirname(join(published, path)), { recursive: true });
    writeFileSync(join(published, path), text);
  }
}

/** Lit is bundled, so the package's users do not have its types, and its members are not public. */
function withoutLit(declarations) {
  if (!declarations.includes("extends LitElement")) return declarations;
  return declarations
    .replace(/^import .* from "lit";\n/m, "")
    .replace("extends LitElement", "extends HTMLElement")
    .replace(/^ {4}(static|protected) .*\n( {5,}.*\n| {4}}.*\n)*/gm, "");
}

function writeManifest() {
  const source = readFileSync(join(root, "web", "src", "element", "tcl-scope.ts"), "utf8");
  const path = "dist/element.js";
  const manifest = create({
    modules: [ts.createSourceFile(path, source, ts.ScriptTarget.Latest, true)],
  });
  const [module] = manifest.modules;
  const [element] = module.declarations;
  element.superclass = { name: "HTMLElement" };
  element.members = element.members.filter((member) => !member.static && !member.privacy);
  // The analyser takes the variable in `new CustomEvent(type)` for the name of an event.
  element.events = element.events.filter((event) => event.description);
  const declaration = { name: element.name, module: path };
  module.exports.push({ kind: "custom-element-definition", name: element.tagName, declaration });
  writeFileSync(join(root, "dist", "custom-elements.json"), JSON.stringify(manifest, null, 2));
}
