// The official Model Context Protocol client, connected to `tilejam mcp`.

import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { BINARY } from "../tilejam";

type Arguments = Record<string, unknown>;

export class Assistant {
  readonly client = new Client({ name: "Test client", version: "1" });
  /** The text of every result so far. */
  transcript = "";
  /** What the client could not take, such as a line of output that is not the protocol. */
  readonly faults: Error[] = [];

  async connect(link: string, ...flags: string[]): Promise<this> {
    this.client.onerror = (error) => this.faults.push(error);
    const env = { TILEJAM_ROOM_LINK: link };
    const command = { command: BINARY, args: ["mcp", ...flags], env, stderr: "ignore" as const };
    await this.client.connect(new StdioClientTransport(command));
    return this;
  }

  async result(name: string, args: Arguments = {}, signal?: AbortSignal) {
    const call = this.client.callTool({ name, arguments: args }, undefined, { signal });
    const { content, isError } = (await call) as CallToolResult;
    const text = content.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("\n");
    this.transcript += `${text}\n`;
    return { text, isError, picture: content.find((part) => part.type === "image") };
  }

  /** The text of a call that must succeed. */
  async call(name: string, args: Arguments = {}): Promise<string> {
    const { text, isError } = await this.result(name, args);
    assert.ok(!isError, text);
    return text;
  }

  /** The text of a call that must fail. */
  async mistake(name: string, args: Arguments): Promise<string> {
    const { text, isError } = await this.result(name, args);
    assert.ok(isError, text);
    return text;
  }

  /** Waits until the news matches, and returns all of it. */
  async hear(wanted: RegExp): Promise<string> {
    let news = "";
    while (!wanted.test(news)) {
      const more = await this.call("wait");
      assert.doesNotMatch(more, /^Nothing has happened/, `${wanted} never came after:\n${news}`);
      news += `${more}\n`;
    }
    return news;
  }
}
