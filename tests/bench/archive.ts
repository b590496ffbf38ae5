// How long the archive's requests take with 100,000 levels. Give a database to use other than SQLite.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BINARY, Running } from "../tilejam";

const LEVELS = 100_000;
const RUNS = 20;
const RULES = ["R1R", "R1K", "R15", "R17", "R16", "R14", "R10", "R18", "K19", "K12"];

const folder = mkdtempSync(join(tmpdir(), "tilejam-"));
const database = process.argv[2] ?? join(folder, "bench.db");

// Each is won in one move, and has a mix of rules and a row of scenery that follow from its number.
const levels = Array.from({ length: LEVELS }, (_, number) => {
  const rules = RULES.map((rule, bit) => ((number >> bit) & 1 ? rule : "..."));
  const scenery = [...number.toString(8).padStart(6, "0")]
    .map((digit) => "solawgv."[Number(digit)])
    .join("");
  const rows = ["B12F13", "bf....", scenery, ...rules.map((rule) => `${rule}___`)];
  const author = `Author ${number % 5000}${number % 3 ? "" : " (bot)"}`;
  return { name: `Level number ${number}`, author, ascii: rows.join("\n"), solution: "r" };
});
writeFileSync(join(folder, "levels.json"), JSON.stringify({ levels }));
execFileSync(BINARY, ["import", join(folder, "levels.json"), "--database", database], {
  stdio: "ignore",
});

const server = new Running("serve", "--listen", "127.0.0.1:0", "--database", database);
const url = (await server.firstLine)?.match(/http:\/\/[\d.:]+\d/)?.[0];
console.log(`${(await (await fetch(`${url}/api/levels`)).json()).total} levels`);
for (const path of [
  "levels?game=baba&makers=people",
  "levels?game=baba&makers=people&order=top",
  "levels?order=top&after=50000",
  "levels?name=ber+9&author=or+4&objectives=2:23&order=top",
  "levels?name=nowhere",
  "archive/baba/map?axes=0,1,2,3,4,5",
  `archive/baba/cells/${"0".repeat(18)}`,
  "archive/baba/unmade",
  "archive/baba/statistics",
]) {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const began = performance.now();
    const response = await fetch(`${url}/api/${path}`);
    await response.arrayBuffer();
    if (!response.ok) throw new Error(`${path} gave ${response.status}`);
    times.push(performance.now() - began);
  }
  times.sort((a, b) => a - b);
  console.log(
    `${path}: median ${times[RUNS / 2]?.toFixed(1)} ms, slowest ${times.at(-1)?.toFixed(1)} ms`,
  );
}
await server.stop();
rmSync(folder, { recursive: true });
