// Levels as cards with a thumbnail.

import type { ComponentChildren, ComponentProps } from "preact";
import { Thumbnail } from "../board/pictures";
import type { ArchivedLevel, Level } from "../generated";
import { levelPath } from "../routes";
import { byline } from "../wording";

interface CardProps
  extends Pick<ComponentProps<"button">, "disabled" | "autofocus" | "aria-pressed" | "children"> {
  level: Level;
  title: string;
  badge?: string;
  onClick?: () => void;
  /** Makes the card a link. Otherwise it is a button. */
  href?: string;
  /** A button over the card's corner. */
  corner?: ComponentChildren;
}

export function LevelCard({ level, title, badge, corner, children, ...rest }: CardProps) {
  const Tag = rest.href ? "a" : "button";
  return (
    <li>
      <Tag class="card island" type={rest.href ? undefined : "button"} {...rest}>
        <Thumbnail level={level} />
        {badge && <span class="badge">{badge}</span>}
        <strong title={title}>{title}</strong>
        {children}
      </Tag>
      {corner}
    </li>
  );
}

interface Props {
  levels: ArchivedLevel[];
  /** A word or two for the corner of a card. */
  mark?: (level: ArchivedLevel) => string | undefined;
}

export function LevelCards({ levels, mark }: Props) {
  return (
    <ul class="cards">
      {levels.map((entry) => (
        <LevelCard
          key={entry.id}
          level={entry.level}
          title={entry.name}
          badge={mark?.(entry)}
          href={levelPath(entry.id)}
        >
          <span class="quiet">{entry.lesson ?? byline(entry.authors)}</span>
        </LevelCard>
      ))}
    </ul>
  );
}
