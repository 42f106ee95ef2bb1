// The package as an author meets it: installed from the tarball, and used as the guide says.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import * as vite from "vite";
import { findFirefox } from "../../../scripts/lib/browsers.js";
import { npm, root, runTool } from "../../../scripts/lib/system.js";
import { expect, htmlPage } from "../support/browser.js";
import { startPlayground } from "../support/command.js";
import { codeBlocks } from "../support/docs.js";
import { ARROW, editorOf, enterCommand, region, typeScript } from "../support/locators.js";
import { serve } from "../support/server.js";
import { test } from "./project.js";

const blocks = codeBlocks("embedding.md");
const recipes = (heading) => blocks.filter((b) => b.heading === heading).map((b) => b.code);
const [plainHtml] = recipes("Plain HTML");
const fromOrigin = (cdn) => plainHtml.replace('src="', `src="${cdn.url}`);
const [ownPolicy, cdnPolicy] = recipes("A strict Content-Security-Policy");

async function visit(page, host, body) {
  host.files.set("index.html", htmlPage(body));
  await page.goto(host.url);
}

/** Every recipe shows `x` as 21 with one link to it; then the reader types a script of their own. */
async function expectLiveExample(within) {
  await expect(region(within, "Namespaces")).toContainText(/x\s*21/);
  await expect(within.locator(ARROW)).toHaveCount(1);
  await typeScript(within, "set product [expr {6 * 7}]");
  await expect(region(within, "Namespaces")).toContainText(/product\s*42/);
}

test("a script tag", async ({ page, host }) => {
  await visit(page, host, plainHtml);
  await expect(region(page, "Frames")).toContainText("double x");
  await expectLiveExample(page);
});

test("a second origin", async ({ page, host, cdn }) => {
  await visit(page, host, fromOrigin(cdn));
  await expectLiveExample(page);
  expect(host.requests).toEqual(["/"]);
});

for (const where of ["its own origin", "a second origin"]) {
  test(`the stated policy allows all that it does from ${where}`, async ({ page, host, cdn }) => {
    const own = where === "its own origin";
    const policy = own ? ownPolicy : cdnPolicy.replaceAll("https://cdn.example", cdn.url);
    host.headers["content-security-policy"] = `${policy.trim()}; img-src data:`;
    await page.addInitScript(() => {
      window.violations = [];
      addEventListener("securitypolicyviolation", (event) =>
        window.violations.push(`${event.violatedDirective} at ${event.sourceFile}`),
      );
    });
    await visit(page, host, own ? plainHtml : fromOrigin(cdn));
    await expect(page.locator(ARROW)).toHaveCount(1);
    await enterCommand(page, "upvar #0 x again");
    await expect(page.locator(ARROW)).toHaveCount(2);
    await editorOf(page).press("ControlOrMeta+End");
    await page.keyboard.type("; set product [expr {6 * 7}]");
    await expect(region(page, "Namespaces")).toContainText(/product\s*42/);
    expect(await page.evaluate(() => window.violations)).toEqual([]);
  });
}

test("fenced code blocks", async ({ page, host }) => {
  const block = '<pre><code class="language-tcl">set x 21\nupvar 0 x value\n</code></pre>';
  await visit(page, host, `${recipes("Fenced code blocks")[0]}${block}<pre><code>ls</code></pre>`);
  await expectLiveExample(page);
  await expect(page.locator("main > pre")).toHaveText("ls");
});

test("an iframe", async ({ page, host }) => {
  await visit(page, host, recipes("An iframe")[0]);
  const frame = page.frameLocator("iframe");
  await expect(region(frame, "Frames")).toContainText("shop::sell apple 2");
  await expect(frame.getByRole("button", { name: "Share" })).toBeHidden();
  await typeScript(frame, "set mine 1");
  await expect(region(frame, "Namespaces")).toContainText("mine");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

function viteApp(project, name, files) {
  const entry = `<div id="root"></div><script type="module" src="/${Object.keys(files)[0]}"></script>`;
  for (const [file, text] of Object.entries({ "index.html": htmlPage(entry), ...files })) {
    project.write(`${name}/${file}`, text);
  }
  return { root: join(project.path, name), configFile: false, logLevel: "error" };
}

async function expectLiveBuild(page, config, more) {
  await vite.build(config);
  const built = await serve(join(config.root, "dist"));
  try {
    await page.goto(built.url);
    await expectLiveExample(page);
    await more?.();
  } finally {
    built.close();
  }
}

test("a Vite build", async ({ page, project }) => {
  await expectLiveBuild(
    page,
    viteApp(project, "built", { "main.js": recipes("Vite or webpack")[0] }),
  );
});

test("Vite's development server", async ({ page, project }) => {
  const config = viteApp(project, "dev", { "main.js": recipes("Vite or webpack")[0] });
  // The project's own package.json tells Vite which files it may serve.
  const server = await vite.createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
  try {
    await page.goto((await server.listen()).resolvedUrls.local[0]);
    await expectLiveExample(page);
  } finally {
    await server.close();
  }
});

test("React", async ({ page, project }) => {
  const config = viteApp(project, "react", {
    "main.jsx": `import { StrictMode } from "react";
      import { createRoot } from "react-dom/client";
      import { Example } from "./example.jsx";
      createRoot(document.getElementById("root")).render(<StrictMode><Example /></StrictMode>);`,
    "example.jsx": recipes("React")[0],
  });
  // React is borrowed from the checkout, so that the test needs no network.
  const alias = Object.fromEntries(
    ["react", "react-dom"].map((name) => [name, join(root, "node_modules", name)]),
  );
  await expectLiveBuild(page, { ...config, resolve: { alias } }, async () => {
    await page.getByRole("button", { name: "Start" }).click();
    await expect(page.getByText("You are at step 0.")).toBeVisible();
    await expect(editorOf(page)).toContainText("product");
  });
});

test("Firefox draws the arrows, from a second origin", async ({ host, cdn }) => {
  host.files.set("index.html", htmlPage(fromOrigin(cdn)));
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    timeout: 0,
  });
  try {
    const page = await firefox.newPage();
    await page.goto(host.url);
    const { text, lengths } = await page.evaluate(async (arrow) => {
      const scope = document.querySelector("tcl-scope");
      await scope.settled;
      const paths = scope.shadowRoot.querySelectorAll(`${arrow} path:first-of-type`);
      const text = scope.shadowRoot.querySelector("[part=frames]").textContent;
      return { text, lengths: [...paths].map((path) => path.getTotalLength()) };
    }, ARROW);
    expect(text).toContain("double x");
    expect(lengths).toHaveLength(1);
    expect(lengths[0]).toBeGreaterThan(20);
  } finally {
    await firefox.close();
  }
});

test("importing the element on a server does not throw", ({ project }) => {
  const script = 'console.log(typeof (await import("tclscope/element")).TclScope)';
  const printed = execFileSync(process.execPath, [project.write("server.js", script)]);
  expect(String(printed)).toBe("function\n");
});

test("the types stand alone, and catch mistakes", ({ project }) => {
  project.write(
    "typed/main.ts",
    `import { createInterp, record } from "tclscope";
    import "tclscope/element";
    const scope = document.createElement("tcl-scope");
    scope.addEventListener("tcl-step", (event) => event.detail.steps.toFixed());
    (await createInterp()).eval(scope.code).trim();
    (await record("")).at(0).frames.map((frame) => frame.level.toFixed());
    // @ts-expect-error
    scope.dialect = "7.0";
    // @ts-expect-error
    await createInterp({ dialect: 9 });`,
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    types: [],
  };
  runTool("typescript", "tsc", [
    "-p",
    project.write("typed/tsconfig.json", JSON.stringify({ compilerOptions })),
  ]);
});

test("the command runs a file, and serves it", async ({ page, project }) => {
  const file = project.write("my.tcl", "set x 21; upvar 0 x value");
  const check = project.write("check.tcl", "exit [expr {6 * 7 != 42}]");
  npm(["exec", "--offline", "--", "tclscope", "run", check], { cwd: project.path });
  const playground = await startPlayground([file], join(project.dist, "cli.js"));
  try {
    await page.goto(playground.url);
    await expectLiveExample(page);
  } finally {
    await playground.stop();
  }
});

test("the API runs in Node from the two files that a bundler leaves", ({ project }) => {
  for (const name of ["index.js", "tclscope.wasm"]) {
    project.write(`bundled/${name}`, readFileSync(join(project.dist, name)));
  }
  const script = `import { createInterp } from "./index.js";
    console.log((await createInterp()).eval("expr {6 * 7}"));`;
  const printed = execFileSync(process.execPath, [project.write("bundled/main.js", script)]);
  expect(String(printed)).toBe("42\n");
});

test("the API runs in a page, under the stated policy", async ({ page, host, project }) => {
  host.headers["content-security-policy"] = `${ownPolicy.trim()}; img-src data:`;
  host.files.set("tclscope/index.js", readFileSync(join(project.dist, "index.js")));
  host.files.set(
    "main.js",
    `import { createInterp, record } from "./tclscope/index.js";
    const { output } = await record("puts -nonewline 7");
    document.title = (await createInterp()).eval("expr {6 * " + output + "}");`,
  );
  await visit(page, host, '<script type="module" src="main.js"></script>');
  await expect(page).toHaveTitle("42");
});
