// The bots in the room: what each is doing, and buttons for the tasks that it offers.

import { useSignal } from "@preact/signals";
import type { BotCard, PeerId, TaskOption } from "../../generated";
import { Button } from "../../ui/buttons";
import { Checkbox, Select } from "../../ui/fields";
import { toastError } from "../../ui/toast";
import { Avatar } from "../people/Avatar";
import type { Uses } from "../room";
import { ReferencesField, referencesFor } from "./References";
import { Runs } from "./Runs";
import { ThinkLonger } from "./Thinking";

export function Bots(
  props: Uses<"session" | "document" | "editing" | "board" | "bots" | "suggestions">,
) {
  const { session } = props;
  const present = session.state.peers.value.filter(({ bot }) => bot);
  // Bots that users brought come before the built-in ones.
  present.sort((a, b) => Number(a.builtin) - Number(b.builtin) || a.name.localeCompare(b.name));
  if (present.length === 0) return null;
  return (
    <section class="section" aria-label="Bots">
      <h2>Bots</h2>
      <ul class="stack">
        {present.map(({ id, name, bot, status }) => (
          <li key={id} class="bot-card stack">
            <div class="who">
              <Avatar colour={session.colourOf(id)} author={{ name, bot: true }} />
              <strong title={name}>{name}</strong>
              {status && (
                <span class="status" title={status}>
                  {status}
                </span>
              )}
            </div>
            <p class="quiet">{bot?.about}</p>
            <Runs {...props} bot={id} />
            {bot && session.may("edit") && <Tasks {...props} bot={id} card={bot} />}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** How many tasks show before the rest, and the options, are unfolded. */
const FIRST_TASKS = 4;

function Tasks(
  props: Uses<"document" | "editing" | "board" | "bots" | "suggestions"> & {
    bot: PeerId;
    card: BotCard;
  },
) {
  const { document, editing, board, bots, suggestions, bot, card } = props;
  const own = useSignal<Record<string, string>>({});
  const chosen = card.follows ? suggestions.options : own;
  const options = chosen.value;
  const choose = (id: string, choice: string) => {
    chosen.value = { ...options, [id]: choice };
    if (card.follows) suggestions.follow();
  };
  const ask = async (task: string) => {
    // Suggestions show only beside the level.
    if (card.follows) board.edit();

    const selected = editing.editor.selected.map(({ at }) => at);
    const references = card.learns ? await referencesFor(document) : undefined;

    const cells = selected.length > 0 ? selected : undefined;
    bots.ask({ type: "ask", bot, task, options, references, cells });
  };
  const field = ({ id, label, choices }: TaskOption) => (
    <label key={id} class="objective hstack spread">
      {label}
      <Select
        value={options[id] ?? choices[0]}
        options={choices.map((choice) => [choice, choice])}
        onChoose={(choice) => choose(id, choice)}
      />
    </label>
  );
  const buttons = (tasks: BotCard["tasks"]) => (
    <div class="tasks">
      {tasks.flatMap(({ id, label, options }) => [
        ...options.map(field),
        <Button key={label} small onClick={() => ask(id).catch(toastError)}>
          {label}
        </Button>,
      ])}
    </div>
  );
  const listed = card.tasks.filter(({ unlisted }) => !unlisted);
  const rest = listed.slice(FIRST_TASKS);
  const verdict = bots.verdict.value?.verdict;
  const mayBeShorter = verdict?.status === "solved" && !verdict.shortest;
  const { wanted } = suggestions;
  return (
    <>
      {card.follows && (
        <Checkbox checked={wanted.value} onToggle={(on) => (wanted.value = on)}>
          Show me its suggestions
        </Checkbox>
      )}
      {(!card.follows || wanted.value) && buttons(listed.slice(0, FIRST_TASKS))}
      {bot === bots.thinker.value?.id && mayBeShorter && <ThinkLonger bots={bots} />}
      {(rest.length > 0 || card.options.length > 0 || card.learns) && (
        <details>
          <summary>More and options</summary>
          {buttons(rest)}
          <div class="tasks">
            {card.options.map(field)}
            {card.learns && <ReferencesField document={document} />}
          </div>
        </details>
      )}
    </>
  );
}
