// Builds, then becomes the `tclscope` command, which reads the same arguments.
import { build } from "./lib/build.js";
import { main, SetupError, say } from "./lib/system.js";
import { ensureTcllib } from "./lib/tcl.js";
import { ensureNode, ensureRust } from "./lib/versions.js";

await main(async () => {
  ensureNode();
  ensureRust();
  try {
    ensureTcllib();
  } catch (error) {
    // The site can do without it.
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
  }
  await build();
  process.chdir(process.env.INIT_CWD ?? ".");
  await import("../dist/cli.js");
});
