// The service worker. The build puts `const site = { version, fixed, hashed, libraries }` first.
// `fixed` names the pages, which come from the network while it answers, so that a visitor gets the
// newest release. `hashed` names the files whose names change with their content: a copy of one of
// those is always right. So is one of `libraries`, which are copied only once a script has used them.

/** How long a host may take over a page before the copy is shown instead. */
const PATIENCE_MS = 3000;

const { scope } = self.registration;
const prefix = `tclscope ${scope} `;
const cacheName = prefix + site.version;
/** It outlives a release, as Tcllib seldom changes with one. */
const librariesCacheName = `tclscope-libraries ${scope}`;

self.addEventListener("install", (event) => {
  event.waitUntil(copySite());
  self.skipWaiting();
});

self.addEventListener("activate", (event) => {
  event.waitUntil(Promise.all([dropOldCaches(), self.clients.claim().then(tidyLibraries)]));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== "GET" || !(origin + pathname).startsWith(scope)) return;
  const name = (origin + pathname).slice(scope.length) || "index.html";
  // Some hosts serve course.html as course.
  const page = [name, `${name}.html`].find((each) => site.fixed.includes(each));
  if (page) event.respondWith(fromHostFirst(request, page));
  else if (site.libraries.includes(name)) event.respondWith(fromCopyOrCopied(name));
  else if (/^[^/]+-[\w-]{8,}\.\w+$/.test(name)) event.respondWith(fromCopyFirst(request, name));
});

async function fromHostFirst(request, name) {
  const answer = fetchWhole(new Request(request, { cache: "no-cache" }));
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([answer.catch(() => undefined), patience]);
  if (response && response.status < 500) return response;
  return (await caches.match(scope + name, { cacheName })) ?? answer;
}

/** A host can also hang after it has sent the headers. */
async function fetchWhole(request) {
  const response = await fetch(request);
  await response.clone().arrayBuffer();
  return response;
}

/** It looks in the last release's copy too, for a page that was opened before this one came. */
async function fromCopyFirst(request, name) {
  const cached = name.endsWith(".wasm") ? await fromHttpCache(request) : undefined;
  return cached ?? (await caches.match(scope + name)) ?? fetch(request);
}

/**
 * The browser keeps compiled wasm with the response that it came from. On the first visit that
 * response went to the HTTP cache, so answering with the copy would have the wasm compiled again.
 */
async function fromHttpCache(request) {
  const options = { cache: "only-if-cached", mode: "same-origin" };
  const response = await fetch(request, options).catch(() => undefined);
  return response?.ok ? response : undefined;
}

async function fromCopyOrCopied(name) {
  const url = scope + name;
  const copy = await caches.match(url, { cacheName: librariesCacheName });
  if (copy) return copy;
  const response = await fetch(url).catch(() => fromHttpCache(url));
  if (!response) return Response.error();
  await copyLibrary(url, response.clone());
  return response;
}

/** Some hosts answer for a missing file with a page. A full disk only means that there is no copy. */
async function copyLibrary(url, response) {
  if (!response.ok || response.headers.get("content-type")?.includes("html")) return;
  const cache = await caches.open(librariesCacheName);
  await cache.put(url, await plainCopy(response)).catch(() => {});
}

/** Drops the copies that this release has no use for, and takes those used before it was in charge. */
async function tidyLibraries() {
  const urls = site.libraries.map((name) => scope + name);
  if (await caches.has(librariesCacheName)) {
    const cache = await caches.open(librariesCacheName);
    const stale = (await cache.keys()).filter(({ url }) => !urls.includes(url));
    await Promise.all(stale.map((request) => cache.delete(request)));
  }
  const takeIfUsed = async (url) => {
    const response = await fromHttpCache(url);
    if (response) await copyLibrary(url, response);
    return Boolean(response);
  };
  // The index comes last in the list, and no module is used without it.
  if (urls.length > 0 && (await takeIfUsed(urls.pop()))) await Promise.all(urls.map(takeIfUsed));
}

async function copySite() {
  // The query gets a page past any cache between here and the host.
  const copies = await Promise.all([
    ...site.fixed.map((name) => copyOf(name, `?offline=${site.version}`)),
    ...site.hashed.map((name) => copyOf(name, "")),
  ]);
  const cache = await caches.open(cacheName);
  await Promise.all(copies.map(([url, response]) => cache.put(url, response)));
}

async function copyOf(name, query) {
  const response = await fetch(scope + name + query);
  if (!response.ok) throw new Error(`The host answered ${response.status} for ${name}.`);
  return [scope + name, await plainCopy(response)];
}

/** The copy is a new response, because a page cannot load from one that was redirected. */
async function plainCopy(response) {
  const headers = new Headers(response.headers);
  headers.delete("vary");
  return new Response(await response.blob(), { headers });
}

/** Keeps this release's copy and the one before it. Caches are listed oldest first. */
async function dropOldCaches() {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(old.slice(0, -1).map((name) => caches.delete(name)));
}
