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

/** Makes cards buttons that choose levels, in place of links to them. */
export interface Choice {
  /** Ids, in the order of choosing. */
  chosen: string[];
  toggle: (id: string) => void;
}

interface Props {
  levels: ArchivedLevel[];
  choice?: Choice;
  /** A word or two for the corner of a card. */
  mark?: (level: ArchivedLevel) => string | undefined;
}

export function LevelCards({ levels, mark, choice }: Props) {
  const use = (entry: ArchivedLevel) => {
    if (!choice) return { href: levelPath(entry.id), badge: mark?.(entry) };
    const number = choice.chosen.indexOf(entry.id) + 1;
    const badge = number > 0 ? String(number) : undefined;
    return { badge, "aria-pressed": number > 0, onClick: () => choice.toggle(entry.id) };
  };
  return (
    <ul class="cards">
      {levels.map((entry) => (
        <LevelCard key={entry.id} level={entry.level} title={entry.name} {...use(entry)}>
          <span class="quiet">{entry.lesson ?? byline(entry.authors)}</span>
        </LevelCard>
      ))}
    </ul>
  );
}
