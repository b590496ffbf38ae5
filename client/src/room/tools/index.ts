// Every tool, in the order of the toolbar.

import { Hand } from "lucide-preact";
import { erase, paint } from "./brushes";
import { pick } from "./pick";
import type { Tool } from "./tool";

const hand: Tool = { label: "Move the board", key: "h", icon: Hand, cursor: "grab" };

export const TOOLS = [paint, erase, pick, hand];
