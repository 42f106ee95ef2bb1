/**
 * Where a file of the package is served, given the URL that names it beside this script. Before
 * version 8, Vite's development server moves the script to a folder of its own and leaves the
 * package's other files where they were installed.
 */
export function packageFile(url: URL): URL {
  return new URL(url.href.replace("/node_modules/.vite/deps/", "/node_modules/tclscope/dist/"));
}
