// The order of the roles.

import type { Role } from "./generated";

const ROLES: Role[] = ["watch", "suggest", "edit", "owner"];

export const allows = (role: Role, needed: Role) => ROLES.indexOf(role) >= ROLES.indexOf(needed);
