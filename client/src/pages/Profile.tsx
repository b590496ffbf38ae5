// What an account has made.

import { getProfile } from "../api.generated";
import { LevelList } from "../archive/LevelList";
import { Load } from "../ui/Load";
import { count, day } from "../wording";
import { LevelCards } from "./LevelCards";
import { Site } from "./Site";

export function ProfilePage({ name }: { name: string }) {
  return (
    <Site title={name}>
      <Load what="the profile" from={() => getProfile({ name })}>
        {({ name, created_at, levels, cells, best }) => (
          <>
            <div class="intro">
              <h1>{name}</h1>
              <p class="quiet">
                {count(levels, "level")} in {count(cells, "archive cell")} · here since{" "}
                {day(created_at)}
              </p>
            </div>
            {best && (
              <section class="page-section" aria-label="Best level">
                <h2>Best level</h2>
                <LevelCards levels={[best]} />
              </section>
            )}
            <LevelList
              heading="Levels"
              query={{ account: name }}
              empty="Levels that they publish will be here."
            />
          </>
        )}
      </Load>
    </Site>
  );
}
