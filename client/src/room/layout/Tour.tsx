// A first look at a room. It never stands in the way: everything works while it is shown.

import { useEffect } from "preact/hooks";
import { tourStep } from "../../preferences";
import { Button } from "../../ui/buttons";
import type { Uses } from "../room";

const STEPS = [
  {
    on: ".palette",
    title: "Pick a tile and paint",
    text: "Drag over the grid. Everyone here sees it at once.",
  },
  {
    on: ".toolbar",
    title: "Shapes, stamps and selections",
    text: "Every tool has a key, and undo takes back only your own strokes.",
  },
  {
    on: ".verdict",
    title: "Keke checks your work",
    text: "After each edit, it tells whether the level can be won.",
  },
  {
    on: ".modes",
    title: "Play it together",
    text: "The play runs on a copy, so others can go on editing.",
  },
  {
    on: "[data-tour=share]",
    title: "Bring your friends",
    text: "Share has a link to edit, one to suggest and one to watch.",
  },
];

export function Tour({ session, board }: Uses<"session" | "board">) {
  const number = Number(tourStep.value);
  const step = session.may("suggest") && board.mode.value.is === "edit" ? STEPS[number] : undefined;
  useEffect(() => {
    const target = step && document.querySelector(step.on);
    target?.setAttribute("data-toured", "");
    return () => target?.removeAttribute("data-toured");
  }, [step]);
  if (!step) return null;
  const isLast = number === STEPS.length - 1;
  return (
    <section class="tour island" aria-label="Tour" aria-live="polite">
      <h2>{step.title}</h2>
      <p>{step.text}</p>
      <div class="row">
        <span class="quiet">
          {number + 1} of {STEPS.length}
        </span>
        {!isLast && (
          <Button small onClick={() => (tourStep.value = "done")}>
            Skip the tour
          </Button>
        )}
        <Button
          small
          primary
          onClick={() => (tourStep.value = isLast ? "done" : String(number + 1))}
        >
          {isLast ? "Done" : "Next"}
        </Button>
      </div>
    </section>
  );
}
