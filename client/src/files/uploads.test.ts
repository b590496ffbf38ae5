// What is sent of the files, folders and zips that are chosen.

import { expect, test } from "vitest";
import { oneUploadOf, uploadsOf } from "./uploads";
import { unzipSync, zipSync } from "./zip";

const PACK = ["p/1.l", "p/1.ld", "p/world_data.txt", "p/Sprites/a.png", "p/notes.txt", "p/._1.l"];
const chosen = (...paths: string[]) => paths.map((path) => ({ path, file: new Blob([path]) }));
const zipOf = (path: string, paths: string[]) => ({
  path,
  file: new Blob([zipSync(Object.fromEntries(paths.map((name) => [name, Uint8Array.of(1)])))]),
});
const namesIn = async (zip = new Blob()) =>
  Object.keys(unzipSync(new Uint8Array(await zip.arrayBuffer())));

test("a lone file is sent as it is", async () => {
  const files = chosen("1.l");
  expect((await uploadsOf(files)).bodies[0]).toBe(files[0]?.file);
});

test.each([
  ["folder", chosen(...PACK)],
  ["zip", [zipOf("p.zip", PACK)]],
])("of a %s only the level files are sent, and the rest are counted", async (_, files) => {
  const { bodies, skipped } = await uploadsOf(files);
  expect(await namesIn(bodies[0])).toEqual(PACK.slice(0, 3));
  expect([bodies.length, skipped]).toEqual([1, 3]);
});

test("a folder of text files is read in the order of their names", async () => {
  const folder = chosen("p/10.xsb", "p/2.xsb", "p/cover.png");
  const { bodies, skipped } = await uploadsOf(folder);
  expect(await Promise.all(bodies.map((body) => body.text()))).toEqual(["p/2.xsb", "p/10.xsb"]);
  expect(skipped).toBe(1);
  expect(await namesIn(await oneUploadOf(folder))).toEqual(["p/2.xsb", "p/10.xsb"]);
});

test("two zips may use the same names", async () => {
  const { bodies } = await uploadsOf([zipOf("a.zip", ["1.l"]), zipOf("b.zip", ["1.l"])]);
  expect(await namesIn(bodies[0])).toEqual(["a.zip/1.l", "b.zip/1.l"]);
});

test("a damaged zip and a folder without levels are refused, with the cause", async () => {
  await expect(uploadsOf(chosen("p.zip"))).rejects.toThrow("p.zip cannot be opened");
  await expect(uploadsOf(chosen("p/a.png"))).rejects.toThrow("needs .l and .ld files");
});
