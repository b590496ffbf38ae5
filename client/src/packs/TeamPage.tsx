// The team's page of a pack: its title, what is done to it as a whole, and its tabs.

import {
  CloudCheck,
  CloudOff,
  CloudUpload,
  Ellipsis,
  FileDown,
  Gamepad2,
  Link2,
  Trash2,
  Upload,
  Users,
} from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { deletePack, packFile } from "../api.generated";
import { PublishPackDialog } from "../archive/PublishPackDialog";
import { gameOf } from "../games";
import { addressFor, disown, own } from "../ownership";
import { Site } from "../pages/Site";
import { PackPlayer } from "../play/PackPlayer";
import { forgetVisit } from "../recent";
import { Results } from "../results/Results";
import { playTogether } from "../room/play/together";
import { navigate } from "../router";
import { type PackView, packPath } from "../routes";
import { Button } from "../ui/buttons";
import { Confirm } from "../ui/dialogs";
import { download } from "../ui/download";
import { Menu, MenuItem } from "../ui/Menu";
import { toastError, toasts } from "../ui/toast";
import { count } from "../wording";
import { nameOf } from "./contents";
import { Levels } from "./Levels";
import type { LivePack } from "./live";
import { NameInput } from "./NameInput";
import { SharePack } from "./SharePack";
import { useFollowing } from "./useFollowing";

/** Between one answer and the next request, so that a burst of painting comes as one change. */
const POLL_PAUSE_MS = 200;

export function TeamPage({ pack, view }: { pack: LivePack; view: PackView }) {
  const [dialog, setDialog] = useState<"share" | "publish" | "delete" | null>(null);
  const close = () => setDialog(null);
  const game = gameOf(pack.game);
  const title = pack.title.value;
  const levels = pack.levels.value;
  const pathTo = (view: PackView) =>
    addressFor(pack.id, pack.key, (id, key) => packPath(id, key, view));

  useFollowing(pack, POLL_PAUSE_MS);
  useEffect(() => {
    const path = own(pack.id, pack.keys.value, (id, key) => packPath(id, key, view));
    history.replaceState(null, "", path);
  }, [pack.keys.value, view]);
  // An undo that is offered here would be made unseen on another page.
  useEffect(
    () => () => (toasts.value = toasts.value.filter(({ action, sticky }) => !action || sticky)),
    [],
  );

  const save = () =>
    pack
      .inTurn(() => packFile(pack))
      .then((file) => download(file, title, game.file_extension), toastError);
  const together = () => pack.inTurn(() => playTogether(pack)).catch(toastError);
  const erase = async () => {
    await pack.leaving(() => deletePack(pack));
    forgetVisit(pack.id, pack.key);
    disown(pack.id, pack.key);
    navigate("/", "replaceState");
  };

  if (view === "play" && levels.length > 0) {
    const named = levels.map((one) => ({ name: nameOf(one), level: one.level }));
    const back = () => navigate(pathTo("levels"));
    return <PackPlayer title={title} game={pack.game} levels={named} onClose={back} />;
  }
  return (
    <Site title={title}>
      <div class="pack-header">
        <h1>
          <NameInput
            label="Title"
            placeholder="Untitled pack"
            value={pack.title.value}
            onName={(title) => pack.edit({ is: "title", title })}
          />
        </h1>
        <p class="quiet hstack">
          {game.name} · {count(levels.length, "level")}
          <Saving pack={pack} />
        </p>
        <div class="row">
          <Button
            icon={Gamepad2}
            disabled={levels.length === 0}
            onClick={() => navigate(pathTo("play"))}
          >
            Play
          </Button>
          <Button icon={Users} disabled={levels.length === 0} onClick={together}>
            Play together
          </Button>
          <Button primary icon={Link2} onClick={() => setDialog("share")}>
            Share
          </Button>
          <Menu icon={Ellipsis} label="Menu" class="button">
            <MenuItem icon={FileDown} label={`Export as ${game.file_format}`} run={save} />
            <MenuItem
              icon={Upload}
              label="Publish to the archive"
              run={() => setDialog("publish")}
            />
            {pack.role === "owner" && (
              <MenuItem icon={Trash2} label="Delete the pack" run={() => setDialog("delete")} />
            )}
          </Menu>
        </div>
      </div>
      <nav class="archive-tabs row" aria-label="Pack">
        <a href={pathTo("levels")} aria-current={view === "levels" ? "page" : undefined}>
          Levels
        </a>
        <a href={pathTo("results")} aria-current={view === "results" ? "page" : undefined}>
          Results
        </a>
      </nav>
      {view === "results" ? <Results pack={pack} keyText={pack.key} /> : <Levels pack={pack} />}
      {dialog === "share" && <SharePack pack={pack} onClose={close} />}
      {dialog === "publish" && <PublishPackDialog pack={pack} onClose={close} />}
      {dialog === "delete" && (
        <Confirm title="Delete this pack?" verb="Delete for good" action={erase} onClose={close}>
          Its levels, their rooms and the testers' attempts go, for everyone. What has been
          published stays in the archive.
        </Confirm>
      )}
    </Site>
  );
}

function Saving({ pack }: { pack: LivePack }) {
  const offline = pack.status.value.is === "offline";
  const [Icon, text] = offline
    ? [CloudOff, "Offline, reconnecting…"]
    : pack.saving.value
      ? [CloudUpload, "Saving…"]
      : [CloudCheck, "Saved"];
  return (
    <span
      class={offline ? "tally offline" : "tally"}
      role={offline ? "alert" : undefined}
      data-testid="saving"
    >
      <Icon />
      {text}
    </span>
  );
}
