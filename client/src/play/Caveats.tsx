// What a verdict or a solution does not vouch for, such as chance or unknown words.

export function Caveats({ caveats = [] }: { caveats?: string[] }) {
  if (caveats.length === 0) return null;
  return (
    <ul class="caveats" aria-label="Caveats">
      {caveats.map((caveat) => (
        <li key={caveat}>{caveat}</li>
      ))}
    </ul>
  );
}
