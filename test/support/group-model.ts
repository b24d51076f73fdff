import { isDeepStrictEqual } from 'node:util';

/** All that there is under one group id. */
export interface GroupState {
  stage: 'unused' | 'live' | 'trashed' | 'removed';
  name: string;
  roles: Record<string, string>;
  lastOwners: string[];
  /** Folders and readings, by path. */
  items: Record<string, { text: string; trashed: boolean }>;
}

/** Changes the state as one transaction does, and gives the status to answer with. */
export type Step = (group: GroupState) => number;

/** A request that was answered. Only an erasure has more than one step. */
export interface Answered {
  steps: Step[];
  status: number;
}

const EMPTY = { name: '', roles: {}, items: {} };
export const UNUSED: GroupState = { stage: 'unused', lastOwners: [], ...EMPTY };

export const ownersOf = ({ roles }: GroupState) =>
  Object.keys(roles).filter((reader) => roles[reader] === 'owner');
const roleIn = ({ stage, roles }: GroupState, reader: string) =>
  stage === 'live' ? roles[reader] : undefined;
const mayRestore = ({ stage, roles }: GroupState, reader: string) =>
  stage === 'trashed' && roles[reader] === 'owner';

function remove(group: GroupState, forGood: boolean): void {
  if (group.stage === 'live') group.lastOwners = ownersOf(group);
  Object.assign(group, forGood ? { stage: 'removed', ...structuredClone(EMPTY) } : { stage: 'trashed' });
}

export const putGroup =
  (reader: string, name: string, roles: GroupState['roles']): Step =>
  (group) => {
    const isNew = group.stage === 'unused' || group.lastOwners.includes(reader);
    if (!isNew && roleIn(group, reader) !== 'owner') return 403;
    Object.assign(
      group,
      { stage: 'live', name, roles: { ...roles }, lastOwners: [] },
      isNew && { items: {} },
    );
    return isNew ? 201 : 200;
  };

export const deleteGroup =
  (reader: string, forGood: boolean): Step =>
  (group) => {
    if (roleIn(group, reader) === 'editor') return 403;
    if (roleIn(group, reader) || (forGood && mayRestore(group, reader))) remove(group, forGood);
    return 204;
  };

export const restoreGroup =
  (reader: string): Step =>
  (group) => {
    if (mayRestore(group, reader)) Object.assign(group, { stage: 'live', lastOwners: [] });
    return { owner: 200, editor: 403 }[roleIn(group, reader) ?? ''] ?? 404;
  };

export const leaveGroup =
  (reader: string): Step =>
  (group) => {
    if (!roleIn(group, reader)) return 404;
    if (isDeepStrictEqual(ownersOf(group), [reader])) return 409;
    Reflect.deleteProperty(group.roles, reader);
    return 200;
  };

export const erase = (reader: string): Step[] => [
  (group) => {
    if (!group.roles[reader]) return 204;
    const [heir] = Object.keys(group.roles)
      .filter((member) => member !== reader)
      .sort();
    if (!heir) remove(group, true);
    Reflect.deleteProperty(group.roles, reader);
    if (heir && ownersOf(group).length === 0) group.roles[heir] = 'owner';
    return 204;
  },
  (group) => {
    group.lastOwners = group.lastOwners.filter((owner) => owner !== reader);
    return 204;
  },
];

export const putItem =
  (reader: string, path: string, text: string): Step =>
  (group) => {
    if (!roleIn(group, reader)) return 404;
    const existed = path in group.items && !group.items[path].trashed;
    group.items[path] = { text, trashed: false };
    return existed ? 200 : 201;
  };

export const deleteItem =
  (reader: string, path: string, forGood: boolean): Step =>
  (group) => {
    if (!roleIn(group, reader)) return 404;
    if (forGood && roleIn(group, reader) !== 'owner') return 403;
    if (forGood) Reflect.deleteProperty(group.items, path);
    else if (path in group.items) group.items[path].trashed = true;
    return 204;
  };

export const restoreItem =
  (reader: string, path: string): Step =>
  (group) => {
    if (!roleIn(group, reader) || !(path in group.items)) return 404;
    group.items[path].trashed = false;
    return 200;
  };

/** Every state that the requests can leave, in any order that gives the statuses that they had. */
export function outcomesOf(before: GroupState, requests: Answered[]): GroupState[] {
  if (requests.length === 0) return [before];
  const outcomes = requests.flatMap(({ steps: [step, ...steps], status }, index) => {
    const group = structuredClone(before);
    if (step(group) !== status) return [];
    return outcomesOf(group, requests.toSpliced(index, 1, ...(steps.length > 0 ? [{ steps, status }] : [])));
  });
  return distinct(outcomes);
}

export const distinct = (states: GroupState[]): GroupState[] => [
  ...new Map(states.map((state) => [JSON.stringify(state), state])).values(),
];
