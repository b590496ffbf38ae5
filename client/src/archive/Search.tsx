// Searching by name, author and mechanics together. The address holds the search.

import { useState } from "preact/hooks";
import { navigate } from "../router";
import { archivePath } from "../routes";
import { Button } from "../ui/buttons";
import { Form } from "../ui/fields";
import { LevelList } from "./LevelList";
import { ObjectiveField } from "./ObjectiveField";
import { readObjectives, writeObjectives } from "./objectives";
import type { TabProps } from "./tab";

export function Search({ game, query }: TabProps) {
  const asked = {
    game: game.id,
    name: query.get("name") ?? "",
    author: query.get("author") ?? "",
    objectives: query.get("objectives") ?? "",
  };
  const [typed, setTyped] = useState({ name: asked.name, author: asked.author });
  const search = (objectives: string) =>
    navigate(archivePath("search", { ...asked, ...typed, objectives }), "replaceState");
  const digits = readObjectives(asked.objectives);
  const field = (key: "name" | "author", label: string) => (
    <label class="field">
      {label}
      <input
        type="search"
        value={typed[key]}
        onInput={(event) => setTyped({ ...typed, [key]: event.currentTarget.value })}
      />
    </label>
  );
  return (
    <>
      <Form class="search island" onSubmit={() => search(asked.objectives)}>
        <div class="row">
          {field("name", "Level name")}
          {field("author", "Author")}
          <Button type="submit" primary>
            Search
          </Button>
        </div>
        <div class="objectives">
          {game.axes.map((axis, index) => (
            <ObjectiveField
              key={axis.name}
              axis={axis}
              digits={digits[index] ?? ""}
              onChange={(values) =>
                search(writeObjectives(Object.assign(digits, { [index]: values })))
              }
            />
          ))}
        </div>
      </Form>
      <LevelList
        heading="Found"
        query={{ ...asked, order: "top" }}
        empty="Try fewer words or mechanics."
      />
    </>
  );
}
