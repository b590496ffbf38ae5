// The bots in the room: what each is doing, and buttons made from its card.

import { Sparkles } from "lucide-preact";
import type { PeerId, Task } from "../../generated";
import type { Room } from "../room";
import { Avatar } from "./Avatar";

export function Bots({ room }: { room: Room }) {
  const bots = room.control.peers.value.filter(({ bot }) => bot);
  bots.sort((a, b) => a.name.localeCompare(b.name));
  if (bots.length === 0) return null;
  return (
    <section class="section" aria-label="Bots">
      <h2>Bots</h2>
      <ul class="stack">
        {bots.map(({ id, name, bot, status }) => (
          <li key={id} class="bot-card">
            <div class="who">
              <Avatar peer={id} author={{ name, bot: true }} />
              <strong>{name}</strong>
              {status && (
                <span class="status" title={status}>
                  {status}
                </span>
              )}
            </div>
            <p class="quiet">{bot?.about}</p>
            {room.may("edit") &&
              bot?.tasks.map((task) => <TaskForm key={task.id} room={room} bot={id} task={task} />)}
          </li>
        ))}
      </ul>
    </section>
  );
}

function TaskForm({ room, bot, task }: { room: Room; bot: PeerId; task: Task }) {
  return (
    <form
      class="task"
      onSubmit={(event) => {
        event.preventDefault();
        const chosen = [...new FormData(event.currentTarget)];
        const options = Object.fromEntries(chosen.map(([id, choice]) => [id, String(choice)]));
        room.send({ type: "ask", bot, task: task.id, options });
      }}
    >
      {task.options.map(({ id, label, choices }) => (
        <label key={id}>
          {label}
          <select name={id}>
            {choices.map((choice) => (
              <option key={choice} value={choice}>
                {choice}
              </option>
            ))}
          </select>
        </label>
      ))}
      <button type="submit" class="button small">
        <Sparkles />
        {task.label}
      </button>
    </form>
  );
}
