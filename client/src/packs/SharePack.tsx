// The links of a pack that this person may pass on.

import { replacePackKeys } from "../api.generated";
import type { PackRole } from "../generated";
import { own } from "../ownership";
import { forgetVisit } from "../recent";
import { navigate } from "../router";
import { packPath } from "../routes";
import { type Link, LinksDialog } from "../ui/LinksDialog";
import type { LivePack } from "./live";

const LINKS: Link<PackRole>[] = [
  { role: "edit", name: "Edit", about: "Change every level and the order, and see the results." },
  { role: "play", name: "Play", about: "For testers and bots. No editor and no solutions." },
  {
    role: "owner",
    name: "Owner",
    about: "Run the pack from another browser. Keep it to yourself.",
  },
];

export function SharePack({ pack, onClose }: { pack: LivePack; onClose: () => void }) {
  const replace = async (role: PackRole) => {
    const request = () => replacePackKeys(pack, { roles: [role] });
    const { keys } = await (role === "owner" ? pack.leaving(request) : request());
    if (keys.owner === pack.key) pack.keys.value = keys;
    else {
      forgetVisit(pack.id, pack.key);
      navigate(own(pack.id, keys, packPath), "replaceState");
    }
  };
  return (
    <LinksDialog
      title="Share this pack"
      links={LINKS}
      keys={pack.keys.value}
      path={(key) => packPath(pack.id, key)}
      replace={pack.role === "owner" ? replace : undefined}
      onClose={onClose}
    />
  );
}
