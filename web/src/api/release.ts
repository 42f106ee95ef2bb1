/**
 * The element, the worker and the wasm are separate files, which a cache or a careless copy can
 * take from different releases. So each is stamped when it is built, and the stamps are compared.
 * `scripts/lib/stamp.js` replaces the two placeholders with hashes of the files' contents.
 */

/** The same in an element and a worker that were built together. */
export const SCRIPTS_STAMP: string = "TCLSCOPE_SCRIPTS_STAMP";

const ENGINE_STAMP: string = "TCLSCOPE_ENGINE_STAMP";

/** Whether this script was built for the engine, whose stamp is a custom section of the module. */
export function isOwnEngine(engine: WebAssembly.Module): boolean {
  const [stamp] = WebAssembly.Module.customSections(engine, "tclscope");
  return stamp !== undefined && new TextDecoder().decode(stamp) === ENGINE_STAMP;
}

export function mixedReleases(file: string): Error {
  return new Error(
    `${file} and the script that loads it are from different releases of tclscope. Reload the ` +
      "page. If this stays, the site must serve all of tclscope's files from one release.",
  );
}

/** Has the browser replace its cached copies of a file and of this script, as either may be the old one. */
export async function refreshCache(file: URL): Promise<void> {
  const refresh = async (url: URL | string) => (await fetch(url, { cache: "reload" })).blob();
  await Promise.allSettled([file, import.meta.url].map(refresh));
}
