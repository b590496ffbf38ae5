// The server's view of the room (peers, chat, proposals, play), kept current by control messages.

import { batch, type Signal, signal } from "@preact/signals";
import type { Proposal, ServerMessage, Welcome } from "../../generated";
import type { Visit } from "../../recent";

const CHAT_LINES_KEPT = 500;

/** A signal for each part of the welcome, so that a chat line does not redraw the grid. */
export type RoomState = { readonly [Part in keyof Welcome]: Signal<Welcome[Part]> };

export function createState(welcome: Welcome): RoomState {
  const parts = Object.entries(welcome).map(([part, value]) => [part, signal(value)]);
  return Object.fromEntries(parts);
}

/** Used in place of the server's welcome when a room is opened offline. */
export const offlineWelcome = ({ role, level, pack }: Visit): Welcome => ({
  pack,
  you: 0,
  role,
  game: level.game,
  keys: {},
  peers: [],
  spectators: 0,
  hands: [],
  proposals: [],
  chat: [],
  rules: [],
  prospects: "",
  credits: [],
  play: null,
  playlist: null,
  sends_changes: true,
  verdict: null,
  finding: null,
  intended: null,
  shortcuts: null,
  quality: null,
  listed: false,
  saving_fails: false,
});

export function applyMessage(state: RoomState, message: ServerMessage): void {
  const signals: Partial<Record<string, Signal<unknown>>> = state;
  batch(() => {
    for (const [part, value] of Object.entries(changesFrom(state, message))) {
      const known = signals[part];
      if (known) known.value = value;
    }
  });
}

/** Marks bots' proposals as made for an older version of the level. */
export function outdate(proposals: Proposal[], which = (_: Proposal) => true): Proposal[] {
  const changes = (one: Proposal) => one.author.bot && !one.outdated && which(one);
  if (!proposals.some(changes)) return proposals;
  return proposals.map((one) => (changes(one) ? { ...one, outdated: true } : one));
}

/** Ignores messages that change no state, including unknown ones from a newer server. */
function changesFrom(
  { chat, proposals, play }: RoomState,
  message: ServerMessage,
): Partial<Welcome> {
  switch (message.type) {
    case "welcome":
    case "peers":
    case "rules":
    case "prospects":
    case "credits":
    case "play":
    case "playlist":
    case "verdict":
    case "finding":
    case "intended":
    case "shortcuts":
    case "quality":
    case "listed":
    case "keys":
      return message;
    case "play_changed": {
      const kept = play.value?.moves.slice(0, message.kept) ?? [];
      return { play: { ...message.play, moves: kept.concat(message.play.moves) } };
    }
    case "poll":
      return play.value?.position === message.position
        ? { play: { ...play.value, poll: message.poll } }
        : {};
    case "chat":
      return { chat: [...chat.value, message.line].slice(-CHAT_LINES_KEPT) };
    case "proposed":
      // The welcome can already hold a proposal that is announced after it.
      return proposals.value.some(({ id }) => id === message.proposal.id)
        ? {}
        : { proposals: [...proposals.value, message.proposal] };
    case "proposal_closed":
      return { proposals: proposals.value.filter(({ id }) => id !== message.proposal) };
    case "proposal_outdated":
      return { proposals: outdate(proposals.value, ({ id }) => id === message.proposal) };
    case "saving":
      return { saving_fails: message.failing };
    default:
      return {};
  }
}
