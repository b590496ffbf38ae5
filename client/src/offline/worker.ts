// The service worker: caches the app, so that a room opens while the server is unreachable.
//
// It always tries the network first, so nobody runs an old app against a new server.

declare const self: ServiceWorkerGlobalScope;

const CACHE = "tilejam";
const PAGE = "/";
const GAMES = "/api/games";
const ICON = "/favicon.svg";
const SESSION = "/api/session";

/** Vite's list of what it built. */
type Manifest = Record<string, { file: string; css?: string[] }>;

/** Caches the current app, and only then deletes the files of the previous one. */
async function refresh(): Promise<void> {
  const cache = await caches.open(CACHE);
  const manifest: Manifest = await (await fetch("/manifest.json")).json();
  const files = Object.values(manifest).flatMap(({ file, css = [] }) => [file, ...css]);
  const wanted = new Set([PAGE, GAMES, ICON, ...files.map((file) => `/${file}`)]);
  await cache.addAll([...wanted]);
  for (const request of await cache.keys()) {
    if (!wanted.has(new URL(request.url).pathname)) await cache.delete(request);
  }
}

/** A proxy answers for a server that is down, so its failures count as no answer. */
async function fetchOrKept(request: Request, path: string): Promise<Response> {
  const fresh = await fetch(request).catch(() => Response.error());
  if (fresh.type !== "error" && fresh.status < 500) return fresh;
  return (await caches.match(path, { ignoreVary: true })) ?? fresh;
}

/** The Static Routing API, which not every browser has. */
type InstallEvent = ExtendableEvent & { addRoutes?(rule: object): Promise<void> };

self.addEventListener("install", (event: InstallEvent) => {
  // A request that has to pass by the worker is slower, and is lost if its page closes meanwhile.
  event.addRoutes?.({ condition: { requestMethod: "POST" }, source: "network" }).catch(() => {});
  event.waitUntil(refresh().then(() => self.skipWaiting()));
});
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.mode === "navigate" && !pathname.startsWith("/api/")) {
    event.respondWith(fetchOrKept(request, PAGE));
    event.waitUntil(refresh().catch(() => {}));
  } else if (pathname === SESSION && request.method === "GET") {
    event.respondWith(fetch(request).catch(() => Response.json({ account: null })));
  } else if (pathname === GAMES || pathname === ICON || pathname.startsWith("/assets/")) {
    event.respondWith(fetchOrKept(request, pathname));
  }
});

export type {};
