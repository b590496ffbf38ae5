// A room that waits for the server's memory.

import { expect } from "@playwright/test";
import { StockClient } from "../stock/peer";
import { test } from "./fixtures";

test.use({ flags: [["--memory-limit=64"], { scope: "test" }] });

test("a room that does not fit says why, and opens once it does", async ({ server, visit }) => {
  const fill = async () => {
    const room = await server.createRoom({ bots: [] });
    const visitor = new StockClient(server, room.id, room.keys.edit);
    visitor.meta.set("ballast", new Uint8Array(2_500_000));
    await visitor.connect();
    await visitor.roundTrip();
    return { room, visitor };
  };
  const first = await fill();
  first.visitor.close();
  const second = await fill();

  const guest = await visit("Guest", server.link(first.room, "edit"));
  await expect(guest.page.getByRole("status")).toContainText("near its memory limit");
  second.visitor.close();
  await expect(guest.page.getByTestId("saving")).toHaveText("Saved");
});
