// The configuration with which an AI assistant joins this room, folded away under the links.

import { useState } from "preact/hooks";
import { describeServer } from "../../api.generated";
import { CopyField } from "../../ui/LinksDialog";
import { useFetched } from "../../ui/useRequest";

/** The key goes in the environment, where other users of a computer cannot list it. */
const configuration = (link: string) => `{"mcpServers": {"tilejam": {
  "command": "tilejam",
  "args": ["mcp"],
  "env": {"TILEJAM_ROOM_LINK":
    ${JSON.stringify(link)}}
}}}`;

/** `path` is that of the Suggest link. */
export function AssistantSetup({ path }: { path: string }) {
  const origin = useFetched(describeServer)?.origin ?? location.origin;
  const [copied, setCopied] = useState(false);
  return (
    <details
      class="assistant-setup"
      onToggle={(event) => event.currentTarget.scrollIntoView({ block: "nearest" })}
    >
      <summary>Invite an AI assistant</summary>
      <p class="quiet">
        Add this to its MCP settings, on a computer that has the <code>tilejam</code> command. The
        assistant joins by the Suggest link, so it proposes and people decide.
      </p>
      <CopyField
        label="Configuration"
        text={configuration(origin + path)}
        copied={copied}
        onCopied={() => setCopied(true)}
      />
    </details>
  );
}
