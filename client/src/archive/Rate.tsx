// Two levels side by side, to play and to compare.

import { useMemo, useState } from "preact/hooks";
import { compare, getPair } from "../api.generated";
import type { ArchivedLevel, GameInfo, Preference } from "../generated";
import { Player } from "../play/Player";
import { SoloPlay } from "../play/solo";
import { account } from "../session";
import { Button } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Form } from "../ui/fields";
import { Load } from "../ui/Load";
import { Notice } from "../ui/Notice";
import { useRequest } from "../ui/useRequest";
import { count, truncate } from "../wording";
import type { TabProps } from "./tab";

export function Rate({ game }: TabProps) {
  const [{ round, rated }, setCounts] = useState({ round: 0, rated: 0 });
  if (account.value === undefined) return <Notice busy title="Loading…" />;
  if (account.value === null) {
    return (
      <Notice
        title="Rating takes an account"
        text="It is the only thing that does, so that each person's answer counts once."
      >
        <a class="button primary" href="/account">
          Sign in or sign up
        </a>
      </Notice>
    );
  }
  const next = (answered: boolean) =>
    setCounts({ round: round + 1, rated: rated + Number(answered) });
  return (
    <section class="page-section">
      <p class="quiet" role="status">
        {rated > 0
          ? `Thank you. You have compared ${count(rated, "pair")}.`
          : "Play both, then compare them. The keyboard moves the one that you pressed last."}
      </p>
      <Load key={round} what="two levels" from={() => getPair({ game: game.id })}>
        {([first, second]) =>
          first && second ? (
            <Pair game={game} levels={[first, second]} next={next} />
          ) : (
            <Notice title="Nothing left to compare" text="Come back when there are new levels." />
          )
        }
      </Load>
    </section>
  );
}

const QUESTIONS = [
  ["challenge", "Which is more of a challenge?"],
  ["design", "Which is better designed?"],
] as const;

const ANSWERS: [Preference, string][] = [
  ["first", "A"],
  ["equal", "The same"],
  ["second", "B"],
];

type PairProps = {
  game: GameInfo;
  levels: [ArchivedLevel, ArchivedLevel];
  next: (answered: boolean) => void;
};

function Pair({ game, levels, next }: PairProps) {
  const plays = useMemo(
    () => levels.map(({ level }) => new SoloPlay(level)),
    [levels[0], levels[1]],
  );
  const [active, setActive] = useState(0);
  const [answers, setAnswers] = useState<{ challenge?: Preference; design?: Preference }>({});
  const { busy, error, run } = useRequest();
  const { challenge, design } = answers;
  const submit = async () => {
    if (!challenge || !design) return;
    await compare({ first: levels[0].id, second: levels[1].id, challenge, design });
    next(true);
  };
  return (
    <>
      <div class="pair">
        {plays.map((play, side) => (
          <section
            key={play}
            class={side === active ? "active" : undefined}
            aria-label={`Level ${"AB"[side]}`}
            onFocusIn={() => setActive(side)}
            onPointerDown={() => setActive(side)}
          >
            <h2 title={levels[side]?.name}>
              <span class="badge">{"AB"[side]}</span> {truncate(levels[side]?.name ?? "")}
            </h2>
            <Player game={game} play={play} ignoresKeys={side !== active} />
          </section>
        ))}
      </div>
      <Form class="questions row spread island" onSubmit={() => run(submit)}>
        {QUESTIONS.map(([quality, question]) => (
          <fieldset key={quality} class="row">
            <legend>{question}</legend>
            {ANSWERS.map(([answer, words]) => (
              <label key={answer} class="check">
                <input
                  type="radio"
                  name={quality}
                  onChange={() => setAnswers({ ...answers, [quality]: answer })}
                />
                {words}
              </label>
            ))}
          </fieldset>
        ))}
        <div class="row">
          <Button onClick={() => next(false)}>Skip</Button>
          <Button type="submit" primary disabled={busy || !challenge || !design}>
            Send
          </Button>
        </div>
        <Failure error={error} />
      </Form>
    </>
  );
}
