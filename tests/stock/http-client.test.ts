// Generates the web app's HTTP client from the server's OpenAPI document, and keeps it fresh.

import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { test } from "node:test";
import { Server } from "../tilejam";

const CLIENT = new URL("../../client/src/api.generated.ts", import.meta.url);
const TYPES = new URL("../../client/src/generated.ts", import.meta.url);
const HEADER = `// Generated from /api/openapi.json: cargo build && npm --prefix tests run generate

import type * as T from "./generated";
import { file, json, request, segment } from "./http";
`;

// The parts of OpenAPI that the server's document uses.
interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: string[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}
interface Body {
  content?: Record<string, { schema?: Schema }>;
}
interface Operation {
  operationId: string;
  summary?: string;
  parameters?: { name: string; in: string; required: boolean; schema: Schema }[];
  requestBody?: Body;
  responses: Record<string, Body>;
}
interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

/** A schema that `types` already declares is referred to by name, and any other is written out. */
function generate({ paths, components }: OpenApi, types: string): string {
  function typeOf(schema: Schema): string {
    const name = schema.$ref?.split("/").at(-1);
    if (name && types.includes(`export type ${name} =`)) return `T.${name}`;
    if (name) return typeOf(components.schemas[name] ?? {});
    if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
    if (schema.oneOf) return schema.oneOf.map(typeOf).join(" | ");
    if (schema.items) return `Array<${typeOf(schema.items)}>`;
    if (schema.properties) {
      const field = ([name, inner]: [string, Schema]) =>
        `${name}${schema.required?.includes(name) ? "" : "?"}: ${typeOf(inner)}`;
      return `{ ${Object.entries(schema.properties).map(field).join("; ")} }`;
    }
    assert.ok(schema.type, `the generator cannot read the schema ${JSON.stringify(schema)}`);
    return [schema.type].flat().join(" | ").replace("integer", "number");
  }

  /** A file is a `Blob`. Only the server works out the encoding of one that is uploaded. */
  function bodyType({ content }: Body): string {
    const json = content?.["application/json"]?.schema;
    return json ? typeOf(json) : content ? "Blob" : "void";
  }

  function declare(method: string, path: string, operation: Operation): string {
    const { operationId, summary, parameters = [], requestBody, responses } = operation;
    const names = parameters.map(({ name }) => name);
    const query = parameters.filter((one) => one.in === "query").map(({ name }) => name);
    const parametersType = typeOf({
      properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
      required: parameters.filter(({ required }) => required).map(({ name }) => name),
    });
    const onlyQuery = query.length === names.length;
    const inputs = [
      names.length > 0 && `${onlyQuery ? "query" : `{ ${names.join(", ")} }`}: ${parametersType}`,
      requestBody && `body: ${bodyType(requestBody)}`,
    ];
    const args = [
      `"${method.toUpperCase()}"`,
      `\`${path.replace("/api", "").replaceAll(/\{(\w+)\}/g, "$${segment($1)}")}\``,
      query.length > 0 ? (onlyQuery ? "query" : `{ ${query.join(", ")} }`) : requestBody && "{}",
      requestBody && "body",
    ];
    const [, success = {}] = Object.entries(responses).find(([status]) => status[0] === "2") ?? [];
    const result = bodyType(success);
    const call = { Blob: "file", void: "request" }[result] ?? `json<${result}>`;
    const name = operationId.replaceAll(/_(.)/g, (_, letter) => letter.toUpperCase());
    return `
${summary ? `/** ${summary.replaceAll("\n", " ")} */\n` : ""}\
export const ${name} = (${inputs.filter(Boolean).join(", ")}) =>
  ${call}(${args.filter(Boolean).join(", ")});
`;
  }

  const functions = Object.entries(paths)
    .filter(([path]) => path.startsWith("/api/"))
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => declare(method, path, operation)),
    );
  return HEADER + functions.join("");
}

test("the web app's HTTP client is the one that the server's OpenAPI document describes", async (t) => {
  const server = await Server.start();
  t.after(() => server.stop());
  const document: OpenApi = await (await server.fetch("/api/openapi.json")).json();
  const client = generate(document, await readFile(TYPES, "utf8"));
  if (process.env.TILEJAM_GENERATE) await writeFile(CLIENT, client);
  const stale = "client/src/api.generated.ts is stale: run the command on its first line";
  assert.equal(await readFile(CLIENT, "utf8"), client, stale);
});
