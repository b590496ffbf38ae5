// The frame around every page but a room.

import { CircleUserRound, LogIn } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { route } from "../router";
import { account } from "../session";
import { ThemeButton } from "../ui/buttons";
import { useTitle } from "../ui/useTitle";

const LINKS = { home: "Create", learn: "Learn", lobby: "Lobby", archive: "Archive" };

export function Site({ title, children }: { title?: string; children: ComponentChildren }) {
  useTitle(title);
  const current = (page: string) => (route.value.page === page ? "page" : undefined);
  return (
    <div class="site">
      <header class="row spread">
        <a class="brand hstack" href="/">
          <img src="/favicon.svg" alt="" />
          Tilejam
        </a>
        <nav class="hstack">
          {Object.entries(LINKS).map(([page, label]) => (
            <a key={page} href={page === "home" ? "/" : `/${page}`} aria-current={current(page)}>
              {label}
            </a>
          ))}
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
