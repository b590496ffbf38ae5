// The entry point: picks the page for the address.

import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/board.css";
import "./styles/pages.css";
import "./styles/play.css";
import "./styles/archive.css";
import { render } from "preact";
import { Archive } from "./archive/Archive";
import { loadGames } from "./games";
import { Account } from "./pages/Account";
import { Home } from "./pages/Home";
import { Learn } from "./pages/Learn";
import { LevelPage } from "./pages/LevelPage";
import { Lobby } from "./pages/Lobby";
import { ProfilePage } from "./pages/Profile";
import { Site } from "./pages/Site";
import { followLinks, route } from "./router";
import { Load } from "./ui/Load";
import { Notice } from "./ui/Notice";
import { Toasts } from "./ui/Toasts";

// Loaded on demand: rooms, with Yjs and their styles, are over half of the app.
const loadRoomPage = () => import("./room/layout/RoomPage");
const loadArchivedPack = () => import("./archive/ArchivedPackPage");
const loadPackPage = () => import("./packs/PackPage");

function Page() {
  const here = route.value;
  switch (here.page) {
    case "home":
      return <Home />;
    case "archive":
      return <Archive tab={here.tab} search={here.search} />;
    case "account":
      return <Account />;
    case "profile":
      return <ProfilePage key={here.name} name={here.name} />;
    case "lobby":
      return <Lobby />;
    case "learn":
      return <Learn />;
    case "level":
      return <LevelPage key={here.id} id={here.id} />;
    case "archivedPack":
      return (
        <Load key={`packs/${here.id}`} what="the pack" from={loadArchivedPack}>
          {({ ArchivedPackPage }) => <ArchivedPackPage id={here.id} play={here.play} />}
        </Load>
      );
    case "room":
      return (
        <Load key={`${here.id}#${here.key}`} what="the room" from={loadRoomPage}>
          {({ RoomPage }) => <RoomPage id={here.id} roomKey={here.key} />}
        </Load>
      );
    case "pack":
      return (
        <Load key={`${here.id}#${here.key}`} what="the pack" from={loadPackPage}>
          {({ PackPage }) => <PackPage id={here.id} packKey={here.key} view={here.view} />}
        </Load>
      );
    case "missing":
      return (
        <Site title="No such page">
          <Notice title="There is no such page" text="Check the address, or start from the top.">
            <a class="button primary" href="/">
              Go to the home page
            </a>
          </Notice>
        </Site>
      );
  }
}

// Browsers have service workers only on HTTPS and on localhost. Without one, all else still works.
if (import.meta.env.PROD) navigator.serviceWorker?.register("/worker.js").catch(() => {});
followLinks();
render(
  <>
    <Load what="Tilejam" from={loadGames}>
      {() => <Page />}
    </Load>
    <Toasts />
  </>,
  document.body.appendChild(document.createElement("div")),
);
