// One level on the pack's page: its picture, verdict, what it brings in, and who is in it.

import {
  ArrowRightLeft,
  CircleCheck,
  CircleDashed,
  CircleHelp,
  CircleX,
  CopyPlus,
  Ellipsis,
  GripVertical,
  Paintbrush,
  Pencil,
  Target,
  Trash2,
  TrendingUp,
  TriangleAlert,
} from "lucide-preact";
import { Thumbnail } from "../board/pictures";
import type { PackLevel, Pos, Step } from "../generated";
import { isBlank, type Size } from "../level/grid";
import { nthColour } from "../room/connection/session";
import { Avatar } from "../room/people/Avatar";
import { Menu, MenuItem } from "../ui/Menu";
import { count, list } from "../wording";
import { nameOf } from "./contents";
import { NameInput } from "./NameInput";

const MAX_FACES = 3;

export type Command = "open" | "rename" | "duplicate" | "move" | "remove";

interface Props {
  level: PackLevel;
  step: Step | undefined;
  place: number;
  total: number;
  box: Pos & Size;
  /** Only the current card is a stop for Tab. Arrows reach the others. */
  current: boolean;
  dragged: boolean;
  readOnly: boolean;
  renaming: boolean;
  onChoose: () => void;
  onPress: (press: PointerEvent) => void;
  onCommand: (command: Command) => void;
  onName: (name: string) => void;
  onRenamed: (byKey: boolean) => void;
}

export function Card(props: Props) {
  const { level, step, place, box, readOnly, onCommand } = props;
  const name = nameOf(level);
  const tabIndex = props.current ? 0 : -1;
  const press = (event: PointerEvent) => {
    // A finger anywhere else on the card scrolls the page.
    const onGrip = event.target instanceof Element && event.target.closest(".grip");
    if (!readOnly && event.button === 0 && (onGrip || event.pointerType === "mouse"))
      props.onPress(event);
  };
  return (
    <li
      class={props.dragged ? "dragged" : undefined}
      style={{
        width: `${box.width}px`,
        height: `${box.height}px`,
        translate: `${box.x}px ${box.y}px`,
      }}
      aria-posinset={place + 1}
      aria-setsize={props.total}
      onFocusIn={props.onChoose}
    >
      <button
        type="button"
        class="card island"
        tabIndex={tabIndex}
        onPointerDown={press}
        onClick={() => onCommand("open")}
      >
        <span class="heading">
          <span
            class={readOnly ? "place" : "place grip"}
            title={readOnly ? undefined : "Drag to move"}
          >
            {!readOnly && <GripVertical />}
            {place + 1}
          </span>
          <strong class="name" title={name}>
            {name}
          </strong>
        </span>
        <Thumbnail level={level.level} />
        <Verdict level={level} />
        {level.intended_fails ? <IntendedFails /> : <StepNote step={step} />}
        <People people={level.people ?? []} />
      </button>
      {props.renaming && (
        <div class="renaming">
          <NameInput
            label="Name"
            placeholder="Untitled level"
            value={level.name}
            onName={props.onName}
            onDone={props.onRenamed}
          />
        </div>
      )}
      {!readOnly && (
        <Menu
          icon={Ellipsis}
          label={`Options for ${name}`}
          class="options-button"
          tabIndex={tabIndex}
        >
          <MenuItem icon={Pencil} label="Rename" shortcut="R" run={() => onCommand("rename")} />
          <MenuItem
            icon={CopyPlus}
            label="Duplicate"
            shortcut="D"
            run={() => onCommand("duplicate")}
          />
          <MenuItem
            icon={ArrowRightLeft}
            label="Move to…"
            shortcut="M"
            run={() => onCommand("move")}
          />
          <MenuItem
            icon={Trash2}
            label="Remove"
            shortcut="Delete"
            run={() => onCommand("remove")}
          />
        </Menu>
      )}
    </li>
  );
}

function describe({ level, verdict }: PackLevel) {
  if (isBlank(level)) return { Icon: Paintbrush, text: "A blank grid" };
  switch (verdict?.status) {
    case "solved":
      return {
        Icon: CircleCheck,
        tone: "good",
        text: `Solvable in ${count(verdict.solution.length, "move")}`,
      };
    case "unsolvable":
      return { Icon: CircleX, tone: "bad", text: "Unsolvable", why: verdict.reason };
    case "gave_up":
      return {
        Icon: CircleHelp,
        tone: "warn",
        text: "Not solved yet",
        why: "No way was found, but there may be one.",
      };
    default:
      return { Icon: CircleDashed, text: "Not checked yet" };
  }
}

function Verdict({ level }: { level: PackLevel }) {
  const { Icon, tone = "", text, why } = describe(level);
  const caveats = level.caveats ?? [];
  return (
    <span
      class={`note ${caveats.length > 0 ? "warn" : tone}`}
      title={[why ?? text, ...caveats].join("\n")}
    >
      {caveats.length > 0 ? <TriangleAlert aria-label="With caveats" /> : <Icon />}
      {text}
    </span>
  );
}

const IntendedFails = () => (
  <span class="note warn" title="The intended solution does not win. Open the level to see why.">
    <Target />
    Intended solution fails
  </span>
);

function StepNote({ step }: { step: Step | undefined }) {
  const news = step?.introduces.join(", ");
  if (!step?.too_steep)
    return news ? (
      <span class="note" title={news}>
        New: {news}
      </span>
    ) : null;
  return (
    <span class="note warn" title={step.too_steep}>
      <TrendingUp />
      {news ? `Too steep. New: ${news}` : "Too steep"}
    </span>
  );
}

function People({ people }: { people: NonNullable<PackLevel["people"]> }) {
  if (people.length === 0) return null;
  const names = `${list(people.map(({ name }) => name))} ${people.length > 1 ? "are" : "is"} here`;
  return (
    <span class="faces hstack" role="img" aria-label={names} title={names}>
      {people.slice(0, MAX_FACES).map(({ name, seat }) => (
        <Avatar key={seat} colour={nthColour(seat)} author={{ name, bot: false }} />
      ))}
      {people.length > MAX_FACES && <span class="tally">+{people.length - MAX_FACES}</span>}
    </span>
  );
}
