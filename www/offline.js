// The service worker. The build puts `const site = { version, files }` in front of this file.
// The network comes first, so a visitor who is online never sees an old release.

const prefix = `tclscope ${self.registration.scope} `;
const cacheName = prefix + site.version;
const urls = new Set(site.files.map((file) => new URL(file, self.registration.scope).href));

self.addEventListener("install", (event) => {
  const requests = [...urls].map((url) => new Request(url, { cache: "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
  self.skipWaiting();
});

self.addEventListener("activate", (event) => {
  event.waitUntil(Promise.all([dropOldCaches(), self.clients.claim()]));
});

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const url = origin + pathname.replace(/\/$/, "/index.html");
  if (event.request.method !== "GET" || !urls.has(url)) return;
  event.respondWith(fetch(event.request).catch(() => cached(url)));
});

async function cached(url) {
  const response = await caches.match(url, { cacheName, ignoreVary: true });
  // Some hosts redirect index.html to its folder, and a page cannot load from a redirected response.
  return response?.redirected
    ? new Response(response.body, response)
    : (response ?? Response.error());
}

async function dropOldCaches() {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
}
