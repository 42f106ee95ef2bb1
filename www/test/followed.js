import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, startPlayground } from "../../web/test/support/command.js";
import { test as base } from "./site.js";

export const test = base.extend({
  /** `await followed.start(code, ...args)` writes my.tcl, runs `tclscope` on it and gives its URL. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern.
  followed: async ({}, use) => {
    const folder = scratchFolder();
    const file = join(folder.path, "my.tcl");
    let command;
    const start = async (code, ...args) => {
      writeFileSync(file, code);
      command = await startPlayground([file, ...args]);
      return command.url;
    };
    await use({ file, folder: folder.path, start, stop: () => command.stop() });
    await command?.stop();
    folder.remove();
  },
});
