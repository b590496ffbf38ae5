// Makes a pack for a test.

import type { CreatedPack } from "../../client/src/generated";
import type { Server } from "../tilejam";

export async function createPack(server: Server, game: string, file: string) {
  const send = (method: string, path: string, body: object) =>
    server.fetch(`/api/packs${path}`, {
      method,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  const { id, keys }: CreatedPack = await (
    await send("POST", "", { title: "First steps", game, file })
  ).json();
  const { levels } = await (await server.fetch(`/api/packs/${id}?key=${keys.play}`)).json();
  return {
    keys,
    play: `/p/${id}#key=${keys.play}`,
    edit: `/p/${id}#key=${keys.edit}`,
    results: `/p/${id}#key=${keys.edit}&view=results`,
    attempt: (attempt: object) =>
      send("POST", `/${id}/attempts?key=${keys.play}`, { level: levels[0].id, ...attempt }),
  };
}
