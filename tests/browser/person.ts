// What someone can do and see in the web app.

import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Pos } from "../../client/src/generated";

const KEYS: Record<string, string> = {
  u: "ArrowUp",
  d: "ArrowDown",
  l: "ArrowLeft",
  r: "ArrowRight",
  s: "Space",
};

export class Person {
  private readonly logged: string[] = [];
  private readonly expected: RegExp[] = [];

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.logged.push(String(error)));
    // Chromium reports what the content security policy blocks here too.
    page.on("console", (message) => {
      if (message.type() === "error") this.logged.push(message.text());
    });
  }

  get errors(): string[] {
    return this.logged.filter((text) => !this.expected.some((pattern) => pattern.test(text)));
  }

  /** For what the browser itself logs when a test makes a request fail. */
  allowError(pattern: RegExp): void {
    this.expected.push(pattern);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  region(name: string): Locator {
    return this.page.getByRole("region", { name });
  }

  get dialog(): Locator {
    return this.page.getByRole("dialog");
  }

  get verdict(): Locator {
    return this.region("Verdict");
  }

  get saving(): Locator {
    return this.page.getByTestId("saving");
  }

  async menu(item: string | RegExp): Promise<void> {
    await this.button("Menu").click();
    await this.button(item).click();
  }

  get proposals(): Locator {
    return this.region("Proposals").getByRole("listitem");
  }

  async shareLink(role: "Owner" | "Edit" | "Suggest" | "Watch"): Promise<string> {
    await this.button("Share").click();
    const link = await this.page.getByLabel(`${role} link`, { exact: true }).inputValue();
    await this.button("Close").click();
    return link;
  }

  /** The middle of a cell, in the window. */
  async locate({ x, y }: Pos): Promise<[number, number]> {
    const first = this.page.getByTestId("first-cell");
    // The board measures itself a frame after it appears.
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    const box = await first.boundingBox();
    if (!box) throw new Error("There is no board on the page.");
    return [box.x + (x + 0.5) * box.width, box.y + (y + 0.5) * box.height];
  }

  async paint(tile: string, from: Pos, to = from): Promise<void> {
    await this.page.getByRole("radio", { name: tile, exact: true }).click();
    await this.drag(from, to);
  }

  async drag(from: Pos, ...through: Pos[]): Promise<void> {
    await this.page.mouse.move(...(await this.locate(from)));
    await this.page.mouse.down();
    for (const at of through) await this.page.mouse.move(...(await this.locate(at)));
    await this.page.mouse.up();
  }

  /** Waits for the writes to IndexedDB that have begun, which a page that goes may abandon. */
  async writesHaveLanded(): Promise<void> {
    await this.page.evaluate(async () => {
      const result = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) =>
          request.addEventListener("success", () => resolve(request.result)),
        );
      for (const { name = "" } of await indexedDB.databases()) {
        const database = await result(indexedDB.open(name));
        await result(database.transaction("updates").objectStore("updates").count());
        database.close();
      }
    });
  }

  async press(...keys: string[]): Promise<void> {
    const { keyboard } = this.page;
    for (const key of keys) {
      // The release does not wait for the page, or on a busy machine the key would count as held.
      if (/.\+/.test(key)) await keyboard.press(key);
      else await Promise.all([keyboard.down(key), keyboard.up(key)]);
    }
  }

  /** Each finger goes from its first cell to its second. */
  async touch(...fingers: [Pos, Pos][]): Promise<void> {
    const devtools = await this.page.context().newCDPSession(this.page);
    const points = (end: 0 | 1) =>
      Promise.all(
        fingers.map(async (finger, id) => {
          const [x, y] = await this.locate(finger[end]);
          return { x, y, id };
        }),
      );
    const [from, to] = [await points(0), await points(1)];
    await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: from });
    await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: to });
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  /** The serious and critical findings of axe on the page as it is. */
  async barriers(): Promise<string[]> {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
  }

  async click(at: Pos, button: "left" | "right" = "left"): Promise<void> {
    await this.page.mouse.click(...(await this.locate(at)), { button });
  }

  erase(at: Pos): Promise<void> {
    return this.click(at, "right");
  }

  /** Keeps a finger on a cell until something shows. */
  async longPress(at: Pos, until: Locator): Promise<void> {
    const devtools = await this.page.context().newCDPSession(this.page);
    const [x, y] = await this.locate(at);
    const touchPoints = [{ x, y }];
    await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await until.waitFor();
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  /** Points at a cell, and reads what a screen reader is told of it. */
  async sees(tile: string, at: Pos): Promise<void> {
    await this.page.getByRole("application").waitFor();
    await this.page.mouse.move(...(await this.locate(at)));
    await expect(this.page.getByRole("application")).toContainText(
      `${tile}, row ${at.y + 1}, column ${at.x + 1}`,
    );
  }

  /** Joins the play, and makes some moves. */
  async play(moves: string): Promise<void> {
    await this.button(/^Play/).click();
    await this.button("Restart").waitFor();
    for (const action of moves) await this.move(action);
  }

  /** Takes a letter of a solution. */
  move(action: string): Promise<void> {
    return this.press(KEYS[action.toLowerCase()] ?? action);
  }
}
