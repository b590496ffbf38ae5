// What has been said, and a line to say more.

import { SendHorizontal } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { LimitedInput } from "../../ui/LimitedInput";
import type { Room } from "../room";
import { Avatar } from "./Avatar";

/** Someone who has scrolled further up than this is reading, and is left there. */
const FOLLOW_WITHIN_PX = 40;

export function Chat({ room }: { room: Room }) {
  const lines = room.control.chat.value;
  const [text, setText] = useState("");
  const log = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) log.current?.scrollTo(0, log.current.scrollHeight);
  }, [lines]);

  return (
    <>
      <div
        ref={log}
        class="panel-body chat"
        role="log"
        aria-label="Chat"
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_WITHIN_PX;
        }}
      >
        {lines.length === 0 && <p class="quiet">Nobody has said anything yet.</p>}
        {lines.map((line) => (
          <div key={line} class="chat-line">
            <Avatar colour={room.colours.of(line.peer)} author={line.author} />
            <div>
              <strong class="name" title={line.author.name}>
                {line.author.name}
              </strong>{" "}
              <time class="quiet">
                {new Date(line.at).toLocaleTimeString(undefined, { timeStyle: "short" })}
              </time>
              <p>{line.text}</p>
            </div>
          </div>
        ))}
      </div>
      {room.may("suggest") && (
        <form
          class="say"
          onSubmit={(event) => {
            event.preventDefault();
            if (!text.trim() || !room.send({ type: "chat", text: text.trim() })) return;
            following.current = true;
            setText("");
          }}
        >
          <LimitedInput
            aria-label="Message"
            placeholder="Say something"
            kind="message"
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
          <button type="submit" class="icon-button" aria-label="Send" disabled={!text.trim()}>
            <SendHorizontal />
          </button>
        </form>
      )}
    </>
  );
}
