// The side panel, which is a bottom sheet on a phone: the design, the people and the chat.

import { Lightbulb, type LucideIcon, MessageCircle, Users } from "lucide-preact";
import { useRef } from "preact/hooks";
import { Caveats } from "../../play/Caveats";
import { Rules } from "../../play/Rules";
import { narrow } from "../../ui/media";
import { Bots } from "../bots/Bots";
import { ShortcutList } from "../critique/ShortcutList";
import { Objectives } from "../editing/Objectives";
import { Chat } from "../people/Chat";
import { People } from "../people/People";
import { MoveLog } from "../play/PlayBar";
import { Proposals } from "../proposals/Proposals";
import type { Room, Tab, Uses } from "../room";

export function Panel(room: Room) {
  const { session, board, previews, bots } = room;
  const { chat } = session.state;
  const open = room.tab.value;
  const lastRead = useRef(chat.value.at(-1)?.at ?? 0);
  if (open === "Chat") lastRead.current = chat.value.at(-1)?.at ?? 0;
  const unread = chat.value.filter(({ at }) => at > lastRead.current).length;
  const play = board.shownPlay.value;
  const tabs: [Tab, LucideIcon, number][] = [
    ["Design", Lightbulb, previews.forAll.value.length],
    ["People", Users, session.may("edit") ? session.state.hands.value.length : 0],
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
            onClick={() => (room.tab.value = open === tab ? null : tab)}
          >
            {news > 0 ? <span class="badge">{news}</span> : <Icon />}
            {tab}
          </button>
        ))}
      </div>
      {open === "Design" && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing to focus.
        <div class="panel-body stack" tabIndex={0}>
          {narrow.value && !board.outdated.value && (
            <Caveats caveats={bots.verdict.value?.caveats} />
          )}
          <Proposals {...room} />
          <ShortcutList {...room} />
          <ActiveRules {...room} />
          {play && <MoveLog play={play} />}
          {board.mode.value.is === "edit" && <Objectives {...room} />}
          {!board.solving && <Bots {...room} />}
        </div>
      )}
      {open === "People" && <People {...room} />}
      {open === "Chat" && <Chat session={session} />}
    </aside>
  );
}

function ActiveRules({ game, session, board }: Uses<"game" | "session" | "board">) {
  const rules = board.frame.value?.rules ?? session.state.rules.value;
  const known = session.online && board.mode.value.is !== "history";
  return known ? <Rules game={game} rules={rules} /> : null;
}
