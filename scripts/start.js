// Builds, then becomes the `tclscope` command, which reads the same arguments.
import { build } from "./lib/build.js";
import { main } from "./lib/system.js";

await main(async () => {
  await build();
  process.chdir(process.env.INIT_CWD ?? ".");
  await import("../dist/cli.js");
});
