// A button that asks for a file.

import { FileUp } from "lucide-preact";
import { useRef } from "preact/hooks";

interface Props {
  label: string;
  primary?: boolean;
  disabled?: boolean;
  onFile: (file: File) => void;
}

export function FileButton({ label, primary, disabled, onFile }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        class={primary ? "button primary" : "button"}
        disabled={disabled}
        onClick={() => picker.current?.click()}
      >
        <FileUp />
        {label}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onFile(file);
          // Otherwise choosing the same file again, once mended, would be no change.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
