// The contrast of word tiles.

import { expect, test } from "vitest";
import { HUES, INK, UNLIT } from "./colours";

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
