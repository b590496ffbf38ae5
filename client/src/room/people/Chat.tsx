// What has been said, and a line to say more.

import { SendHorizontal } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Form, LimitedInput } from "../../ui/fields";
import type { Uses } from "../room";
import { Avatar } from "./Avatar";

/** Someone who has scrolled further up than this is reading, and is left there. */
const FOLLOW_WITHIN_PX = 40;

export function Chat({ session }: Uses<"session">) {
  const lines = session.state.chat.value;
  const [text, setText] = useState("");
  const log = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) log.current?.scrollTo(0, log.current.scrollHeight);
  }, [lines]);
  const say = () => {
    if (!text.trim() || !session.send({ type: "chat", text: text.trim() })) return;
    following.current = true;
    setText("");
  };

  return (
    <>
      <div
        ref={log}
        class="panel-body stack chat"
        role="log"
        aria-label="Chat"
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_WITHIN_PX;
        }}
      >
        {lines.length === 0 && <p class="quiet">Nobody has said anything yet.</p>}
        {lines.map((line) => (
          <div key={line} class="chat-line">
            <Avatar colour={session.colourOf(line.peer)} author={line.author} />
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
      {session.may("suggest") && (
        <Form class="say hstack" onSubmit={say}>
          <LimitedInput
            aria-label="Message"
            placeholder="Say something"
            kind="message"
            value={text}
            onText={setText}
          />
          <button type="submit" class="icon-button" aria-label="Send" disabled={!text.trim()}>
            <SendHorizontal />
          </button>
        </Form>
      )}
    </>
  );
}
