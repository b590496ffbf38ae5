// The contrast of word tiles, and which colour a name gets.

import { expect, test } from "vitest";
import { HUES, hueOf, INK, UNLIT } from "./colours";

function luminance(colour: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((total, share, i) => {
    const channel = Number.parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
    const linear = channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
    return total + share * linear;
  }, 0);
}

function contrast(darker: string, lighter: string): number {
  return (luminance(lighter) + 0.05) / (luminance(darker) + 0.05);
}

test.each(Object.entries(HUES))(
  "%s has a contrast of 4.5:1, lit or unlit, on either board",
  (_, hue) => {
    expect(contrast(INK, hue.bright)).toBeGreaterThanOrEqual(4.5);
    expect(contrast(hue.deep, UNLIT.light)).toBeGreaterThanOrEqual(4.5);
    expect(contrast(UNLIT.dark, hue.bright)).toBeGreaterThanOrEqual(4.5);
  },
);

const INVENTED = Array.from({ length: 200 }, (_, i) => `thing${i}`);

test("invented names spread over twelve of the colours whose contrast is tested", () => {
  const hues = new Set(INVENTED.map(hueOf));
  expect(hues.size).toBe(12);
  expect(Object.values(HUES)).toEqual(expect.arrayContaining([...hues]));
});

test("a variant takes the colour that it names", () => {
  expect(hueOf("fofo (blue)")).toBe(HUES.blue);
  expect(hueOf("fofo (gray)")).toBe(HUES.grey);
});
