// The levels of a pack as a grid of cards, which are moved by dragging and by keyboard.

import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { PackLevel, Pos } from "../generated";
import { clamp } from "../level/grid";
import { isTyping } from "../ui/useKeys";
import { moveLevel } from "./actions";
import { Card, type Command } from "./Card";
import { afterFor, type Contents, nameOf, placed } from "./contents";
import { followDrag } from "./dragging";
import { Layout } from "./layout";
import type { LivePack } from "./live";

const COMMAND_KEYS: Record<string, Command> = {
  f2: "rename",
  r: "rename",
  d: "duplicate",
  m: "move",
  delete: "remove",
  backspace: "remove",
};

/** How far below the last row a card can be dragged. */
const OVERHANG_PX = 24;

/** Kept between a card that is scrolled to and the edge of the window. */
const MARGIN_PX = 80;

interface Props {
  pack: LivePack;
  /** The pack's own, or a suggestion. */
  contents: Contents;
  /** Only opening a level is offered. */
  readOnly: boolean;
  renaming: string | null;
  onRenamed: (byKey: boolean) => void;
  onCommand: (command: Command, level: PackLevel) => void;
}

export function Grid({ pack, contents, readOnly, renaming, onRenamed, onCommand }: Props) {
  const list = useRef<HTMLUListElement>(null);
  const { layout, first, end } = useSight(list);
  const [drag, setDrag] = useState<{ id: string; corner: Pos } | null>(null);
  const [said, say] = useState("");

  const total = contents.order.length;
  const dragged = drag && contents.order.includes(drag.id) ? drag : null;
  const order = dragged
    ? placed(
        contents.order,
        dragged.id,
        afterFor(contents.order, dragged.id, layout.placeAt(dragged.corner, total)),
      )
    : contents.order;
  const chosen = pack.current.value;
  const current = chosen && order.includes(chosen) ? chosen : order[0];

  // The current card takes the keyboard when it is asked for, and takes it back if it was lost by a
  // card being moved or removed, which can be somebody else's doing.
  const asked = pack.timesShown.value;
  const answered = useRef(0);
  const hadKeyboard = renaming === null && list.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    const card = list.current?.querySelector<HTMLElement>(".card[tabindex='0']");
    if (!list.current || !card || layout.card.width <= 0) return;
    const isAsked = asked !== answered.current;
    answered.current = asked;
    const wasLost = hadKeyboard && document.activeElement === document.body;
    if (wasLost || (isAsked && renaming === null)) card.focus({ preventScroll: true });
    if (!isAsked) return;
    // By the layout, as the card may still be sliding to its place.
    const top =
      list.current.getBoundingClientRect().top + layout.cornerOf(order.indexOf(current ?? "")).y;
    const below = top + layout.card.height + MARGIN_PX - innerHeight;
    scrollBy(0, Math.min(top - MARGIN_PX, Math.max(0, below)));
  });

  const startDrag = (press: PointerEvent, id: string) => {
    const from = layout.cornerOf(order.indexOf(id));
    const lowest = layout.cornerOf(total - 1).y;
    let corner = from;
    followDrag(press, {
      move(by) {
        // Kept above the last row, or the card would stretch the page and scroll it for ever.
        corner = { x: from.x + by.x, y: Math.min(from.y + by.y, lowest + OVERHANG_PX) };
        setDrag({ id, corner });
      },
      end(dropped) {
        if (dropped) moveLevel(pack, id, layout.placeAt(corner, pack.levels.peek().length));
        setDrag(null);
      },
    });
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const level = contents.levels.get(current ?? "");
    const inMenu = event.target instanceof Element && event.target.closest("[popover]");
    if (!level || inMenu || isTyping(event) || event.ctrlKey || event.metaKey || event.altKey)
      return;
    const { columns } = layout;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns };
    const step = ({ ...steps, Home: -total, End: total } as Record<string, number>)[event.key];
    const command = COMMAND_KEYS[event.key.toLowerCase()];
    if (step) {
      const place = clamp(order.indexOf(level.id) + step, 0, total - 1);
      if (event.shiftKey && !readOnly) {
        moveLevel(pack, level.id, place);
        pack.show(level.id);
        say(`${nameOf(level)} is now level ${place + 1} of ${total}.`);
      } else pack.show(order[place]);
    } else if (command && !readOnly) {
      if (!event.repeat) onCommand(command, level);
    } else return;
    event.preventDefault();
  };

  // An element that is moved in the document loses the keyboard and the finger on it. So while a
  // card is held, the cards stay in the document's order, and only their positions change.
  const settled = useRef(order);
  if (!dragged && renaming === null) settled.current = order;
  const shown = order
    .flatMap((id, place) => {
      const wanted = (place >= first && place < end) || id === current || id === dragged?.id;
      const level = wanted && contents.levels.get(id);
      return level ? [{ level, place, rank: settled.current.indexOf(id) }] : [];
    })
    .sort((a, b) => a.rank - b.rank);

  return (
    <>
      <ul
        ref={list}
        class="pack-grid"
        aria-label="Levels"
        style={{ height: `${layout.heightOf(total)}px` }}
        onKeyDown={onKeyDown}
      >
        {shown.map(({ level, place }) => (
          <Card
            key={level.id}
            level={level}
            step={contents.steps.get(level.id)}
            place={place}
            total={total}
            box={{
              ...layout.card,
              ...(level.id === dragged?.id ? dragged.corner : layout.cornerOf(place)),
            }}
            current={level.id === current}
            dragged={level.id === dragged?.id}
            readOnly={readOnly}
            renaming={level.id === renaming}
            onChoose={() => (pack.current.value = level.id)}
            onPress={(press) => startDrag(press, level.id)}
            onCommand={(command) => onCommand(command, level)}
            onName={(name) => pack.edit({ is: "name", level: level.id, name })}
            onRenamed={onRenamed}
          />
        ))}
      </ul>
      <p class="sr-only" aria-live="polite">
        {said}
      </p>
    </>
  );
}

/** The grid's layout for its width, and the places that are in the window. */
function useSight(list: RefObject<HTMLElement | null>) {
  const [width, setWidth] = useState(0);
  const [first, setFirst] = useState(0);
  const [end, setEnd] = useState(0);
  const layout = useMemo(() => new Layout(width), [width]);
  useLayoutEffect(() => {
    const measure = () => {
      const box = list.current?.getBoundingClientRect();
      if (!box) return;
      const [first, end] = new Layout(box.width).placesBetween(-box.top, innerHeight - box.top);
      setWidth(box.width);
      setFirst(first);
      setEnd(end);
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(document.body);
    addEventListener("scroll", measure);
    addEventListener("resize", measure);
    return () => {
      observer.disconnect();
      removeEventListener("scroll", measure);
      removeEventListener("resize", measure);
    };
  }, []);
  return { layout, first, end };
}
