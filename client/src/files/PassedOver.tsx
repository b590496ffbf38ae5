// Lists the files that were chosen and hold no level.

import { sentence } from "../wording";

const MAX_SHOWN_AT_FIRST = 3;

export function PassedOver({ phrases }: { phrases: string[] }) {
  if (phrases.length === 0) return null;
  return (
    <details class="quiet" open={phrases.length <= MAX_SHOWN_AT_FIRST}>
      <summary>Some files were passed over</summary>
      {phrases.map((phrase, place) => (
        <p key={place}>{sentence([phrase])}.</p>
      ))}
    </details>
  );
}
