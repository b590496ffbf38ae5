// The buttons that choose files or a folder.

import { FileUp, FolderUp } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { Button, IconButton } from "../ui/buttons";
import { type Chosen, chosenFrom } from "./chosen";

interface Props {
  onFiles: (files: Chosen[]) => unknown;
  primary?: boolean;
  disabled?: boolean;
  children: ComponentChildren;
}

export function FileButtons({ onFiles, primary, disabled, children }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  const pick = (folder: boolean) => () => {
    if (!picker.current) return;
    picker.current.webkitdirectory = folder;
    picker.current.click();
  };
  return (
    <div class="hstack">
      <Button icon={FileUp} primary={primary} disabled={disabled} onClick={pick(false)}>
        {children}
      </Button>
      <IconButton
        class="button"
        icon={FolderUp}
        label="Choose a folder"
        disabled={disabled}
        onClick={pick(true)}
      />
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          const files = chosenFrom(currentTarget.files);
          if (files.length > 0) onFiles(files);
          // Otherwise choosing the same file again, once mended, would be no change.
          currentTarget.value = "";
        }}
      />
    </div>
  );
}
