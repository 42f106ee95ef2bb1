import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { npm, root } from "../../../scripts/lib/system.js";
import { test as base } from "../support/browser.js";
import { scratchFolder } from "../support/command.js";
import { serve } from "../support/server.js";

export const test = base.extend({
  /** An empty project outside the checkout, with the tarball installed in it. */
  project: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern.
    async ({}, use) => {
      const { path, remove } = scratchFolder();
      const write = (name, text) => {
        mkdirSync(dirname(join(path, name)), { recursive: true });
        writeFileSync(join(path, name), text);
        return join(path, name);
      };
      const quiet = {
        stdio: ["ignore", "ignore", "inherit"],
        env: { ...process.env, INIT_CWD: root },
      };
      npm(["pack", "--silent", "--ignore-scripts", "--pack-destination", path], quiet);
      const [tarball] = readdirSync(path);
      write("package.json", '{ "private": true, "type": "module" }');
      npm(["install", "--silent", "--offline", `./${tarball}`], { ...quiet, cwd: path });

      // What the embedding guide tells an author with no bundler to copy.
      const dist = join(path, "node_modules", "tclscope", "dist");
      for (const name of ["element.js", "worker.js", "tclscope.wasm"]) {
        cpSync(join(dist, name), join(path, "public", "tclscope", name));
      }
      cpSync(join(dist, "site"), join(path, "public", "playground"), { recursive: true });
      await use({ path, write, dist });
      remove();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  /** The author's site. */
  host: async ({ project }, use) => {
    const host = await serve(join(project.path, "public"));
    await use(host);
    host.close();
  },

  /** The same files on a second origin. */
  cdn: async ({ project }, use) => {
    const headers = { "access-control-allow-origin": "*" };
    const cdn = await serve(join(project.path, "public"), { headers });
    await use(cdn);
    cdn.close();
  },
});
