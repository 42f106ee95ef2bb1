// npm runs this when another project installs the package from a git URL, and also after every
// `npm install` in the checkout itself, where minutes of compiling would come unasked.
import { realpathSync } from "node:fs";
import { build } from "./lib/build.js";
import { main, root } from "./lib/system.js";

if (realpathSync(process.env.INIT_CWD ?? root) !== realpathSync(root)) await main(build);
