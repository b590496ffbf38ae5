// The app's addresses, read and written.

const SECTIONS = ["lobby", "learn", "account"] as const;

const PACK_VIEWS = ["levels", "results", "play"] as const;

export type PackView = (typeof PACK_VIEWS)[number];

export type Route =
  | { page: "home" | "missing" | (typeof SECTIONS)[number] }
  | { page: "archive"; tab: string; search: string }
  | { page: "level"; id: string }
  | { page: "archivedPack"; id: string; play: string | null }
  | { page: "profile"; name: string }
  | { page: "room"; id: string; key: string }
  | { page: "pack"; id: string; key: string; view: PackView };

export function parseRoute({ pathname, hash, search }: URL | Location): Route {
  const [section, id, ...rest] = pathname.split("/").filter(Boolean);
  if (section === undefined) return { page: "home" };
  if (rest.length > 0) return { page: "missing" };
  if (section === "archive") return { page: "archive", tab: id ?? "new", search };
  if (id === undefined) return { page: SECTIONS.find((known) => known === section) ?? "missing" };
  if (section === "levels") return { page: "level", id };
  if (section === "packs")
    return { page: "archivedPack", id, play: new URLSearchParams(search).get("play") };
  if (section === "people") return { page: "profile", name: id };
  const fragment = new URLSearchParams(hash.slice(1));
  const key = fragment.get("key") ?? "";
  const view = PACK_VIEWS.find((known) => known === fragment.get("view")) ?? "levels";
  if (section === "r") return { page: "room", id, key };
  if (section === "p") return { page: "pack", id, key, view };
  return { page: "missing" };
}

/** The key goes in the fragment, which browsers keep out of requests and referrers. */
export const roomPath = (id: string, key: string) => `/r/${id}#${new URLSearchParams({ key })}`;

export const packPath = (id: string, key: string, view: PackView = "levels") =>
  `/p/${id}#${new URLSearchParams(view === "levels" ? { key } : { key, view })}`;

export const levelPath = (id: string) => `/levels/${id}`;

export const archivedPackPath = (id: string) => `/packs/${id}`;

/** Without an index, play goes on where it was left. */
export const playPackPath = (id: string, index?: number) =>
  `${archivedPackPath(id)}?play${index === undefined ? "" : `=${index + 1}`}`;

export const profilePath = (name: string) => `/people/${name}`;

export const archivePath = (tab: string, query: Record<string, string>) =>
  `/archive/${tab}?${new URLSearchParams(query)}`;
