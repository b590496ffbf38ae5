// Chooses the values that will do on one axis.

import type { Axis } from "../generated";
import { choicesOf } from "./objectives";

interface Props {
  axis: Axis;
  digits: string;
  disabled?: boolean;
  onChange: (digits: string) => void;
}

export function ObjectiveField({ axis, digits, disabled, onChange }: Props) {
  return (
    <label class="objective">
      <span>{axis.name}</span>
      <select
        value={digits}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        <option value="">any</option>
        {choicesOf(axis).map(([values, words]) => (
          <option key={values} value={values}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}
