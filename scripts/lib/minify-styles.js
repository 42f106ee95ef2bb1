import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";

/** An esbuild plugin that minifies Lit's `css` templates, except those that compute a part. */
export const minifyStyles = {
  name: "minify-styles",
  setup(build) {
    build.onLoad({ filter: /[\\/]web[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: readFileSync(path, "utf8").replace(/(?<== )css`([^`$\\]*)`/g, (template, rules) => {
        const { code } = transformSync(rules, { loader: "css", minify: true, charset: "utf8" });
        return code.includes("\\") ? template : `css\`${code.trim()}\``;
      }),
    }));
  },
};
