// Opens a pack's link: the team's page or, with the play key, the playtest.

import "../styles/packs.css";
import { disown } from "../ownership";
import { Site } from "../pages/Site";
import { Playtest } from "../playtest/Playtest";
import { forgetVisit } from "../recent";
import { navigate } from "../router";
import { type PackView, parseRoute } from "../routes";
import { Button } from "../ui/buttons";
import { Load } from "../ui/Load";
import { Notice } from "../ui/Notice";
import { LivePack, loadPack, shutsOut } from "./live";
import { TeamPage } from "./TeamPage";

interface Link {
  id: string;
  packKey: string;
}

export function PackPage({ view, ...link }: Link & { view: PackView }) {
  const load = () =>
    loadPack(link.id, link.packKey).catch((error: unknown) => {
      if (shutsOut(error)) return error;
      throw error;
    });
  return (
    <Load what="the pack" from={load}>
      {(pack) => {
        if (pack instanceof Error) return <Closed {...link} why={pack.message} />;
        if (pack instanceof LivePack) return <WhileOpen pack={pack} view={view} />;
        return <Playtest pack={pack} keyText={link.packKey} />;
      }}
    </Load>
  );
}

function WhileOpen({ pack, view }: { pack: LivePack; view: PackView }) {
  const status = pack.status.value;
  if (status.is !== "closed") return <TeamPage pack={pack} view={view} />;
  return <Closed id={pack.id} packKey={pack.key} why={status.error.message} />;
}

function Closed({ id, packKey, why }: Link & { why: string }) {
  const forget = () => {
    disown(id, packKey);
    forgetVisit(id, packKey);
  };
  // The stored owner's key has been replaced, but the edit key in the address may still work.
  const address = parseRoute(location);
  const hasOtherKey = address.page === "pack" && address.key !== packKey;
  const openAsEditor = () => {
    forget();
    navigate(location.href, "replaceState");
  };
  return (
    <Site title="Pack closed to you">
      <Notice title="You cannot open this pack" text={why}>
        {hasOtherKey && <Button onClick={openAsEditor}>Try as an editor instead</Button>}
        <a class="button primary" href="/" onClick={forget}>
          Go to the home page
        </a>
      </Notice>
    </Site>
  );
}
