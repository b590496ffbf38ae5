// The app's addresses, read and written.

const SECTIONS = ["archive", "lobby", "learn"] as const;
type Section = (typeof SECTIONS)[number];

export type Route =
  | { page: "home" | "missing" | Section }
  | { page: "level"; id: string }
  | { page: "room"; id: string; key: string };

export function parseRoute({ pathname, hash }: { pathname: string; hash: string }): Route {
  const [section, id, ...rest] = pathname.split("/").filter(Boolean);
  if (section === undefined) return { page: "home" };
  if (id === undefined) return { page: SECTIONS.find((known) => known === section) ?? "missing" };
  if (rest.length === 0 && section === "levels") return { page: "level", id };
  if (rest.length === 0 && section === "r") {
    return { page: "room", id, key: new URLSearchParams(hash.slice(1)).get("key") ?? "" };
  }
  return { page: "missing" };
}

/** The key goes in the fragment, which browsers keep out of requests and referrers. */
export const roomPath = (id: string, key: string) => `/r/${id}#${new URLSearchParams({ key })}`;

export const levelPath = (id: string) => `/levels/${id}`;
