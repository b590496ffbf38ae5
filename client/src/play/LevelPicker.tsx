// A pack's levels to choose from, with those that are won and their personal bests.

import { LevelCard } from "../pages/LevelCards";
import type { CourseLevel } from "./course";
import { progressOf, wonMark } from "./progress";

interface Props {
  levels: CourseLevel[];
  current?: number;
  onPick: (index: number) => void;
}

export function LevelPicker({ levels, current, onPick }: Props) {
  return (
    <ul class="cards level-picker" aria-label="Levels">
      {levels.map((entry, index) => (
        <LevelCard
          key={index}
          level={entry.level}
          title={`${index + 1}. ${entry.name}`}
          badge={wonMark(entry)}
          aria-pressed={index === current}
          autofocus={index === current}
          onClick={() => onPick(index)}
        >
          {progressOf(entry.level)?.position && <span class="quiet">Begun</span>}
        </LevelCard>
      ))}
    </ul>
  );
}
