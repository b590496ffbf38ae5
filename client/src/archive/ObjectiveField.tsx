// Chooses the accepted values on one axis of the archive's map.

import type { Axis } from "../generated";
import { Select } from "../ui/fields";
import { choicesOf } from "./objectives";

interface Props {
  axis: Axis;
  digits: string;

  onChange: (digits: string) => void;
}

export function ObjectiveField({ axis, digits, onChange }: Props) {
  return (
    <label class="objective hstack spread">
      <span>{axis.name}</span>
      <Select value={digits} options={[["", "any"], ...choicesOf(axis)]} onChoose={onChange} />
    </label>
  );
}
