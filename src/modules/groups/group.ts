import { type Role, ROLES } from '../../core/libraries/role.js';
import { type Attributes, NO_ATTRIBUTES, someAttributes } from '../../core/resources/attributes.js';
import type { Edit } from '../../core/resources/edit.js';
import { presenterOf, type ResourceOf, type StoredOf } from '../../core/resources/resource.js';
import type { ResourceKind } from '../../core/writes/resolve-edits.js';
import { aReader } from '../../platform/auth/reader.js';
import { Field } from '../../platform/validation/field.js';
import { keyedSet, list } from '../../platform/validation/list-rules.js';
import { Model, nested } from '../../platform/validation/model.js';
import { fault, nullable, refined, within } from '../../platform/validation/rule.js';
import { aName, choice, tidyName } from '../../platform/validation/text-rules.js';

export const MAX_MEMBERS = 1000;

/** Keeps a statement under MySQL's packet size, even if every reader and name is as long as it may be. */
export const MEMBERS_PER_STATEMENT = 250;

@Model('Member')
export class Member {
  @Field(aReader, { required: true, description: "A token's subject, compared exactly.", example: 'ada' })
  reader!: string;

  @Field(choice(ROLES), { required: true, example: 'owner' }) role!: Role;

  @Field(nullable(aName), { description: 'Left out, it stays as it is. Any member may set their own.' })
  name?: string | null;
}

export const readerOf = ({ reader }: Member): string => reader;

const memberList = refined(list(nested(Member), MAX_MEMBERS), (members) => {
  const roles = new Map<string, string>();
  return members.flatMap(({ reader, role }, index) => {
    if (!roles.has(reader)) roles.set(reader, role);
    return roles.get(reader) === role
      ? []
      : within(index, fault('Lists this reader again, with another role.'));
  });
});

const memberSet = keyedSet({
  items: memberList,
  keys: list(aReader, MAX_MEMBERS),
  keyOf: readerOf,
  max: MAX_MEMBERS,
  storeItem: ({ reader, role, name }, current) => ({
    reader,
    role,
    name: name === undefined ? (current?.name ?? null) : name && tidyName(name),
  }),
});

export class GroupFields {
  @Field(aName, {
    required: true,
    description: 'Trimmed and put in NFC. No control characters.',
    example: 'Book club',
  })
  name!: string;

  @Field(memberSet, { kept: true, description: 'At least one is an owner. Returned sorted by reader.' })
  members!: Member[];

  @Field(someAttributes, { kept: true, description: 'They stay when a PUT leaves them out.' })
  attributes: Attributes = NO_ATTRIBUTES;
}

export type GroupEdit = Edit<GroupFields>;
export type StoredGroup = StoredOf<GroupFields>;
export type Group = ResourceOf<GroupFields>;

export const GROUP: ResourceKind<GroupFields> = { noun: 'group', fields: GroupFields };

export const presentGroup = presenterOf(GroupFields);

/** A reader, with the name from their token. */
export interface Person {
  reader: string;
  name: string | null;
}

export const rolesIn = (group: StoredGroup | undefined): Map<string, Role> =>
  new Map(group?.members.map(({ reader, role }) => [reader, role]));

export const ownersOf = (group: StoredGroup | undefined): string[] =>
  group?.members.filter(({ role }) => role === 'owner').map(readerOf) ?? [];
