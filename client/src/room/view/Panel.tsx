// The side panel, which is a bottom sheet on a phone: the design, the people and the chat.

import { Lightbulb, type LucideIcon, MessageCircle, Users } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { Rules } from "../../play/Rules";
import { narrow } from "../../ui/narrow";
import type { Room } from "../room";
import { Bots } from "./Bots";
import { Chat } from "./Chat";
import { Objectives } from "./Objectives";
import { People } from "./People";
import { MoveLog } from "./PlayBar";
import { Proposals } from "./Proposals";

type Tab = "Design" | "People" | "Chat";

export function Panel({ room }: { room: Room }) {
  const { chat } = room.control;
  // On a phone it is a sheet, which would cover too much to start open.
  const [open, setOpen] = useState<Tab | null>(narrow.peek() ? null : "Design");
  const lastRead = useRef(chat.value.at(-1)?.at ?? 0);
  if (open === "Chat") lastRead.current = chat.value.at(-1)?.at ?? 0;
  const unread = chat.value.filter(({ at }) => at > lastRead.current).length;
  const play = room.stage.mode.value.is === "play" && room.control.play.value;
  const tabs: [Tab, LucideIcon, number][] = [
    ["Design", Lightbulb, room.ghosts.forAll.value.length],
    ["People", Users, room.may("edit") ? room.control.hands.value.length : 0],
    ["Chat", MessageCircle, unread],
  ];

  return (
    <aside class={open ? "panel island open" : "panel island"}>
      <div class="tabs bar">
        {tabs.map(([tab, Icon, news]) => (
          <button
            key={tab}
            type="button"
            class="tab"
            aria-expanded={open === tab}
            onClick={() => setOpen(open === tab ? null : tab)}
          >
            {news > 0 ? <span class="badge">{news}</span> : <Icon />}
            {tab}
          </button>
        ))}
      </div>
      {open === "Design" && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing to focus.
        <div class="panel-body" tabIndex={0}>
          <Proposals room={room} />
          <ActiveRules room={room} />
          {play && <MoveLog play={play} />}
          {room.stage.mode.value.is === "edit" && <Objectives room={room} />}
          {!room.solving && <Bots room={room} />}
        </div>
      )}
      {open === "People" && <People room={room} />}
      {open === "Chat" && <Chat room={room} />}
    </aside>
  );
}

function ActiveRules({ room }: { room: Room }) {
  const rules = room.stage.frame.value?.rules ?? room.control.rules.value;
  const known = room.online && room.stage.mode.value.is !== "history";
  return known ? <Rules game={room.game} rules={rules} /> : null;
}
