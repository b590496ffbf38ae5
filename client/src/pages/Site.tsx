// The frame around every page but a room.

import { CircleUserRound, LogIn } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { route } from "../router";
import { account } from "../session";
import { ThemeButton } from "../ui/ThemeButton";
import { useTitle } from "../ui/useTitle";

export function Site({ title, children }: { title?: string; children: ComponentChildren }) {
  useTitle(title);
  const current = (page: string) => (route.value.page === page ? "page" : undefined);
  return (
    <div class="site">
      <header>
        <a class="brand" href="/">
          <img src="/favicon.svg" alt="" />
          Tilejam
        </a>
        <nav>
          <a href="/" aria-current={current("home")}>
            Create
          </a>
          <a href="/learn" aria-current={current("learn")}>
            Learn
          </a>
          <a href="/lobby" aria-current={current("lobby")}>
            Lobby
          </a>
          <a href="/archive" aria-current={current("archive")}>
            Archive
          </a>
          <a
            href="/account"
            aria-current={current("account")}
            aria-label={account.value ? `Account: ${account.value}` : "Sign in"}
            title={account.value ?? "Sign in"}
          >
            {account.value ? <CircleUserRound /> : <LogIn />}
          </a>
          <ThemeButton />
        </nav>
      </header>
      <main>{children}</main>
    </div>
  );
}
