// The dialog in which levels of the archive are chosen for a pack, in the order wanted.

import { LayoutGrid } from "lucide-preact";
import { useState } from "preact/hooks";
import { LevelList } from "../archive/LevelList";
import type { GameId } from "../generated";
import { Button } from "../ui/buttons";
import { Dialog } from "../ui/dialogs";
import { Failure } from "../ui/Failure";
import { Form } from "../ui/fields";
import { useRequest } from "../ui/useRequest";
import { count } from "../wording";
import { startPack } from "./starting";

interface Props {
  game: GameId;
  /** The button's words before the number of levels. */
  verb: string;
  action: (levels: string[]) => Promise<unknown>;
  onClose: () => void;
}

export function ArchivePicker({ game, verb, action, onClose }: Props) {
  const { busy, error, run } = useRequest();
  const [name, setName] = useState("");
  const [chosen, setChosen] = useState<string[]>([]);
  const toggle = (id: string) =>
    setChosen(chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id]);
  return (
    <Dialog title="Choose levels from the archive" onClose={onClose}>
      <Form
        class="naming hstack"
        onSubmit={(form) => setName(String(new FormData(form).get("name")))}
      >
        <input name="name" type="search" aria-label="Level name" placeholder="Level name" />
        <Button type="submit">Search</Button>
      </Form>
      <div class="chooser">
        <LevelList
          heading="Levels"
          query={{ game, name, order: "top" }}
          empty="Try fewer words."
          choice={{ chosen, toggle }}
        />
      </div>
      <Failure error={error} />
      <div class="row spread">
        <span class="quiet">They go in as copies, in the order that you choose them.</span>
        <Button
          primary
          disabled={busy || chosen.length === 0}
          onClick={() => run(() => action(chosen).then(onClose))}
        >
          {verb} {count(chosen.length, "level")}
        </Button>
      </div>
    </Dialog>
  );
}

export function MakePack({ game }: { game: GameId }) {
  const [picking, setPicking] = useState(false);
  return (
    <>
      <Button class="make-pack" icon={LayoutGrid} onClick={() => setPicking(true)}>
        Make a pack
      </Button>
      {picking && (
        <ArchivePicker
          game={game}
          verb="Make a pack of"
          action={(archive) => startPack({ game, archive })}
          onClose={() => setPicking(false)}
        />
      )}
    </>
  );
}
