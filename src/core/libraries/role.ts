import { Problem } from '../../common/problems/problem.js';
import { type Caller, noSuchGroup } from './caller.js';

/** From the highest down. Each role may do all that the later ones may. */
export const ROLES = ['owner', 'editor', 'commenter', 'viewer'] as const;
export type Role = (typeof ROLES)[number];

export const isAtLeast = (role: Role | undefined, least: Role): boolean =>
  role !== undefined && ROLES.indexOf(role) <= ROLES.indexOf(least);

export function requireRole(caller: Caller, role: Role | undefined, least: Role): void {
  if (!role) throw noSuchGroup(caller.group);
  if (!isAtLeast(role, least))
    throw new Problem(
      'forbidden',
      `This takes the role ${least}, and yours is ${role}. An owner can change it.`,
    );
}
