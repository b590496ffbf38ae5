// The Levels tab of a pack: the curve, the ways to add levels, the suggested order and the cards.

import { Library, Plus, Sparkles } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { suggestPackOrder } from "../api.generated";
import { type Chosen, takingDrops } from "../files/chosen";
import { FileButtons } from "../files/FileButtons";
import type { NewLevels, PackLevel } from "../generated";
import { Button } from "../ui/buttons";
import { Dialog } from "../ui/dialogs";
import { Failure } from "../ui/Failure";
import { Form } from "../ui/fields";
import { Notice } from "../ui/Notice";
import { toastError } from "../ui/toast";
import { useKeys } from "../ui/useKeys";
import { useRequest } from "../ui/useRequest";
import { count, truncate } from "../wording";
import { ArchivePicker } from "./ArchivePicker";
import { addFiles, addLevels, moveLevel, openLevel, removeLevel } from "./actions";
import type { Command } from "./Card";
import { Curve, steepSteps } from "./Curve";
import { arranged, type Contents, nameOf, stepsById } from "./contents";
import { Grid } from "./Grid";
import type { LivePack } from "./live";

type Suggestion = Pick<Contents, "order" | "steps"> & { unjudged: number };

export function Levels({ pack }: { pack: LivePack }) {
  const { busy, error, run } = useRequest();
  const [suggestion, setSuggestion] = useState<Suggestion | null>(null);
  const [renaming, setRenaming] = useState<string | null>(null);
  const [moving, setMoving] = useState<PackLevel | null>(null);
  const [picking, setPicking] = useState(false);

  const actual = pack.contents.value;
  const contents = suggestion
    ? { ...actual, order: arranged(actual.order, suggestion.order), steps: suggestion.steps }
    : actual;

  const add = (wanted: NewLevels) => addLevels(pack, wanted).catch(toastError);
  const take = (chosen: Chosen[] | Promise<Chosen[]>) =>
    run(async () => addFiles(pack, await chosen));
  const suggest = () =>
    run(async () => {
      const { order, steps, unjudged } = await pack.inTurn(() => suggestPackOrder(pack));
      setSuggestion({ order, unjudged, steps: stepsById(order, steps) });
    });
  const obey = (command: Command, level: PackLevel) => {
    if (command === "open") openLevel(pack, level.id).catch(toastError);
    if (command === "rename") setRenaming(level.id);
    if (command === "duplicate") add({ copy: level.id, after: level.id });
    if (command === "move") setMoving(level);
    if (command === "remove") removeLevel(pack, level);
  };

  useKeys(
    suggestion
      ? { escape: () => setSuggestion(null) }
      : {
          n: () => run(() => add({})),
          "mod+z": () => pack.undo(),
          "mod+shift+z": () => pack.redo(),
        },
  );
  // The whole window takes files: one that misses a smaller target would replace the page.
  useEffect(() => {
    const { onDragOver, onDrop } = takingDrops(take);
    addEventListener("dragover", onDragOver);
    addEventListener("drop", onDrop);
    return () => {
      removeEventListener("dragover", onDragOver);
      removeEventListener("drop", onDrop);
    };
  }, [busy]);

  return (
    <div class="page-section pack-levels">
      <Curve contents={contents} onChoose={(level) => pack.show(level)} />
      {suggestion ? (
        <SuggestionBar
          pack={pack}
          suggested={contents}
          unjudged={suggestion.unjudged}
          onClose={() => setSuggestion(null)}
        />
      ) : (
        <div class="row pack-tools">
          <Button icon={Plus} title="New level (N)" onClick={() => add({})}>
            New level
          </Button>
          <Button icon={Library} onClick={() => setPicking(true)}>
            From the archive
          </Button>
          <FileButtons disabled={busy} onFiles={take}>
            Add files
          </FileButtons>
          {busy && <span class="spinner" />}
          {actual.order.length > 1 && (
            <Button class="suggest" icon={Sparkles} disabled={busy} onClick={suggest}>
              Suggest an order
            </Button>
          )}
        </div>
      )}
      <Failure error={error} />
      {actual.order.length === 0 && (
        <Notice
          title="No levels yet"
          text="Make a new one, choose some from the archive, or drop files or a folder on this page."
        />
      )}
      <Grid
        pack={pack}
        contents={contents}
        readOnly={suggestion !== null}
        renaming={renaming !== null && actual.order.includes(renaming) ? renaming : null}
        onRenamed={(byKey) => {
          setRenaming(null);
          if (byKey) pack.show(renaming ?? undefined);
        }}
        onCommand={obey}
      />
      {actual.order.length > 1 && !suggestion && (
        <p class="quiet pack-hint">
          Drag a level to move it, or choose it with the arrows and move it with Shift+Arrows.
          Ctrl+Z undoes.
        </p>
      )}
      {moving && <MoveDialog pack={pack} level={moving} onClose={() => setMoving(null)} />}
      {picking && (
        <ArchivePicker
          game={pack.game}
          verb="Add"
          action={(archive) => addLevels(pack, { archive })}
          onClose={() => setPicking(false)}
        />
      )}
    </div>
  );
}

function SuggestionBar(props: {
  pack: LivePack;
  suggested: Contents;
  unjudged: number;
  onClose: () => void;
}) {
  const { pack, suggested, unjudged, onClose } = props;
  const actual = pack.contents.value;
  const moved = suggested.order.filter((id, place) => id !== actual.order[place]).length;
  const unknown = pack.levels.value.filter(({ profile }) => !profile).length;
  const apply = () => {
    pack.edit({ is: "order", order: suggested.order }, "The levels are in the suggested order.");
    onClose();
  };
  return (
    <section class="suggested row island" aria-label="Suggested order">
      <p role="status">
        <strong>
          {moved > 0
            ? "This is the suggested order."
            : "The pack is already in the suggested order."}
        </strong>{" "}
        {moved > 0 &&
          `It moves ${count(moved, "level")}, and has ${count(steepSteps(suggested).length, "steep step")} where yours has ${steepSteps(actual).length}. `}
        {unknown > 0 && `It cannot judge ${count(unknown, "level")} without a solution. `}
        {unjudged > 0 && `The solver is still at work on ${unjudged}, so ask again later.`}
      </p>
      <Button onClick={onClose}>{moved > 0 ? "Keep my order" : "Close"}</Button>
      {moved > 0 && (
        <Button primary onClick={apply}>
          Apply
        </Button>
      )}
    </section>
  );
}

function MoveDialog(props: { pack: LivePack; level: PackLevel; onClose: () => void }) {
  const { pack, level, onClose } = props;
  const { order } = pack.contents.value;
  const move = (form: HTMLFormElement) => {
    moveLevel(pack, level.id, Number(new FormData(form).get("place")) - 1);
    onClose();
    pack.show(level.id);
  };
  return (
    <Dialog title={`Move “${truncate(nameOf(level))}”`} onClose={onClose}>
      <Form class="stack" onSubmit={move}>
        <label class="field">
          New place, from 1 to {order.length}
          <input
            name="place"
            type="number"
            required
            min={1}
            max={order.length}
            placeholder={String(order.indexOf(level.id) + 1)}
          />
        </label>
        <div class="row end">
          <Button type="submit" primary>
            Move
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
