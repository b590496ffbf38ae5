// The queue of toasts: short messages that go away by themselves.

import { signal } from "@preact/signals";
import { errorMessage } from "../http";

export interface Toast {
  text: string;
  action?: { label: string; run: () => void };
  /** Stays until it is dismissed, because its action is the only way to get something back. */
  sticky?: boolean;
}

const SHOWN_MS = 6000;

export const toasts = signal<Toast[]>([]);

export function toast(news: Toast): void {
  const others = toasts.value.filter((old) => old.sticky || old.text !== news.text);
  toasts.value = [...others, news];
  if (!news.sticky) setTimeout(() => dismiss(news), SHOWN_MS);
}

export const toastError = (error: unknown) => toast({ text: errorMessage(error) });

export function dismiss(gone: Toast): void {
  toasts.value = toasts.value.filter((shown) => shown !== gone);
}
