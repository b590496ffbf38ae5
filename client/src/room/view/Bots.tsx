// The bots in the room: what each is doing, and buttons made from its card.

import { useSignal } from "@preact/signals";
import { explain } from "../../api";
import type { BotCard, PeerId, TaskOption } from "../../generated";
import { toast } from "../../ui/toast";
import type { Room } from "../room";
import { Avatar } from "./Avatar";
import { ReferencesField, referencesFor } from "./References";
import { Runs } from "./Runs";

export function Bots({ room }: { room: Room }) {
  const bots = room.control.peers.value.filter(({ bot }) => bot);
  // Whoever brings a bot is looking for it.
  bots.sort((a, b) => Number(a.builtin) - Number(b.builtin) || a.name.localeCompare(b.name));
  if (bots.length === 0) return null;
  return (
    <section class="section" aria-label="Bots">
      <h2>Bots</h2>
      <ul class="stack">
        {bots.map(({ id, name, bot, status }) => (
          <li key={id} class="bot-card">
            <div class="who">
              <Avatar colour={room.colours.of(id)} author={{ name, bot: true }} />
              <strong title={name}>{name}</strong>
              {status && (
                <span class="status" title={status}>
                  {status}
                </span>
              )}
            </div>
            <p class="quiet">{bot?.about}</p>
            <Runs room={room} bot={id} />
            {bot && room.may("edit") && <Tasks room={room} bot={id} card={bot} />}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** How many tasks show before the rest, and the options, are unfolded. */
const FIRST_TASKS = 4;

function Tasks({ room, bot, card }: { room: Room; bot: PeerId; card: BotCard }) {
  const own = useSignal<Record<string, string>>({});
  const chosen = card.follows ? room.suggestions.options : own;
  const options = chosen.value;
  const choose = (id: string, choice: string) => {
    chosen.value = { ...options, [id]: choice };
    if (card.follows) room.suggestions.follow();
  };
  const ask = async (task: string) => {
    // Suggestions show only beside the level.
    if (card.follows) room.stage.edit();
    const selection = room.hand.selection.value;
    const references = card.learns ? await referencesFor(room) : undefined;
    const cells = room.editor.surface.cellsAt(selection).map(({ at }) => at);
    room.send({
      type: "ask",
      bot,
      task,
      options,
      references,
      cells: cells.length > 0 ? cells : undefined,
    });
  };
  const field = ({ id, label, choices }: TaskOption) => (
    <label key={id} class="objective">
      {label}
      <select
        value={options[id] ?? choices[0]}
        onChange={(event) => choose(id, event.currentTarget.value)}
      >
        {choices.map((choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </select>
    </label>
  );
  const buttons = (tasks: BotCard["tasks"]) => (
    <div class="tasks">
      {tasks.flatMap(({ id, label, options }) => [
        ...options.map(field),
        <button
          key={label}
          type="button"
          class="button small"
          onClick={() => ask(id).catch((error: unknown) => toast({ text: explain(error) }))}
        >
          {label}
        </button>,
      ])}
    </div>
  );
  const rest = card.tasks.slice(FIRST_TASKS);
  const { wanted } = room.suggestions;
  return (
    <>
      {card.follows && (
        <label class="check">
          <input
            type="checkbox"
            checked={wanted.value}
            onChange={() => {
              wanted.value = !wanted.value;
            }}
          />
          Show me its suggestions
        </label>
      )}
      {(!card.follows || wanted.value) && buttons(card.tasks.slice(0, FIRST_TASKS))}
      {(rest.length > 0 || card.options.length > 0 || card.learns) && (
        <details>
          <summary>More and options</summary>
          {buttons(rest)}
          <div class="tasks">
            {card.options.map(field)}
            {card.learns && <ReferencesField room={room} />}
          </div>
        </details>
      )}
    </>
  );
}
