// A server for each test, and people who each have a browser of their own.

import { type BrowserContextOptions, test as base, expect } from "@playwright/test";
import { Server } from "../tilejam";
import { Person } from "./person";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

interface Fixtures {
  flags: string[];
  server: Server;
  /** Opens a link or a path. The test fails if that page ever logs an error. */
  visit: (name: string, address: string, options?: BrowserContextOptions) => Promise<Person>;
}

export const test = base.extend<Fixtures>({
  flags: [[], { option: true }],

  server: async ({ flags }, use, info) => {
    const server = await Server.start(...flags);
    await use(server);
    await server.stop();
    if (info.status !== info.expectedStatus) await info.attach("server", { body: server.log });
  },

  visit: async ({ browser, server }, use) => {
    const people: Person[] = [];
    await use(async (name, address, options) => {
      const localStorage = [{ name: "tilejam.name", value: name }];
      if (name !== "Newcomer") localStorage.push({ name: "tilejam.tour", value: "done" });
      const storageState = { cookies: [], origins: [{ origin: server.url, localStorage }] };
      const context = await browser.newContext({ baseURL: server.url, storageState, ...options });
      const person = new Person(await context.newPage());
      people.push(person);
      await person.page.goto(address);
      return person;
    });
    for (const { page } of people) await page.context().close();
    expect(people.flatMap(({ errors }) => errors)).toEqual([]);
  },
});
