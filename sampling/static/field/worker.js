// The service worker. The server puts APP = {version, page, files} in front of it.
// It keeps one complete version of the form, and never touches the API.
const CACHE = `manzua-field-${APP.version}`;
const PATIENCE_MS = 4000;

self.addEventListener("install", (event) => {
  const fresh = [APP.page, ...APP.files].map((address) => new Request(address, { cache: "reload" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(fresh)).then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => {
  const isOutdated = (name) => name.startsWith("manzua-field-") && name !== CACHE;
  const tidy = caches.keys().then((names) => Promise.all(names.filter(isOutdated).map((name) => caches.delete(name))));
  event.waitUntil(tidy.then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const { pathname, searchParams } = new URL(event.request.url);
  if (pathname === APP.page && searchParams.has("lang")) {
    event.respondWith(inAnotherLanguage(event.request));
  } else if (pathname === APP.page || APP.files.includes(pathname)) {
    // The kept copy comes first, because a weak signal is slower to fail than none.
    event.respondWith(kept(pathname).then((response) => response || fetch(event.request)));
  }
});

function kept(pathname) {
  return caches.match(pathname, { cacheName: CACHE, ignoreVary: true });
}

async function inAnotherLanguage(request) {
  const download = fetch(request).then(async (response) => {
    // A hotspot's own log-in page must not replace the form.
    if (!response.ok || !response.headers.has("Content-Language")) return undefined;
    // Read it whole before replacing the kept one, in case the signal drops halfway.
    const whole = new Response(await response.blob(), { headers: response.headers });
    await (await caches.open(CACHE)).put(APP.page, whole.clone());
    return whole;
  });
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([download.catch(() => undefined), patience])) || (await kept(APP.page)) || fetch(request);
}
