// Objectives as text, and the choices that people are offered for each axis.

import type { Axis, Objectives } from "../generated";

/** For each axis, the digits of the accepted values. No digits means any value. */
export function readObjectives(text: Objectives): string[] {
  const digits: string[] = [];
  for (const [, axis, values = ""] of text.matchAll(/\b(\d):(\d+)/g)) digits[Number(axis)] = values;
  return digits;
}

export const writeObjectives = (digits: (string | undefined)[]): Objectives =>
  digits.flatMap((values, axis) => (values ? [`${axis}:${values}`] : [])).join();

const MECHANIC: [string, string][] = [
  ["23", "at the start"],
  ["13", "at the end"],
  ["123", "at either"],
  ["3", "throughout"],
  ["2", "only at the start"],
  ["1", "only at the end"],
  ["0", "never"],
];

/** Each with its digits and its words. */
export const choicesOf = ({ sort, values }: Axis): [string, string][] =>
  sort === "mechanic" ? MECHANIC : values.map((words, value) => [String(value), words]);

/** Some values as an archive cell writes them. */
export const cellText = (axes: Axis[], values: number[]) =>
  values
    .map((value, axis) =>
      axes[axis]?.sort === "mechanic" ? value.toString(2).padStart(2, "0") : value,
    )
    .join("");
