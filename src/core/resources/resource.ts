import { timestampOf } from '../../common/text/timestamp.js';
import { Field, fieldsOf } from '../../platform/validation/field.js';
import type { DtoClass } from '../../platform/validation/rule.js';
import { aTime } from '../../platform/validation/scalar-rules.js';
import { anId, text } from '../../platform/validation/text-rules.js';
import { etagOf, type LastChange } from './version.js';

/** The read-only fields of every resource. */
export class Resource {
  @Field(anId) id!: string;

  @Field(text(), {
    description: 'A strong entity tag with its quotes, ready for `If-Match`.',
    example: '"u1Xq0c7Zk3N9aB2d"',
  })
  etag!: string;

  @Field(aTime) createdAt!: string;
  @Field(aTime) updatedAt!: string;
}

const WHO = 'The id of a reader, or `null` if the reader is unknown or was erased.';

/** The further read-only fields of what readers write in a library. */
export class Authorship {
  @Field(text(), { description: WHO, example: 'ada' }) createdBy: string | null = null;
  @Field(text(), { description: WHO, example: 'ada' }) updatedBy: string | null = null;
}

/** What every stored resource has beside its fields. Times are in microseconds since 1970. */
export interface Stored extends LastChange {
  id: string;
  createdAt: number;
  createdBy: string | null;
}

/** The properties of a class that declares fields, as a plain object type. Such a class has no instances. */
export type Values<Fields> = { [Name in keyof Fields]: Fields[Name] };
export type StoredOf<Fields> = Values<Fields> & Stored;
export type ResourceOf<Fields> = Values<Fields> & Values<Resource>;

/** The answer to a put or a patch. */
export interface Written<Shown> {
  resource: Shown;
  created: boolean;
}

/** Gives the function that shows a stored resource as the API does. */
export function presenterOf<Fields extends object, ReadOnly extends object = object>(
  type: DtoClass<Fields>,
  readOnly?: DtoClass<ReadOnly>,
) {
  type Shown = Fields & ReadOnly;
  const names = [type, readOnly ?? []]
    .flat()
    .flatMap(fieldsOf)
    .map(({ name }) => name as keyof Shown);
  return (stored: StoredOf<Shown>): ResourceOf<Shown> => {
    const shown = { id: stored.id } as ResourceOf<Shown>;
    for (const name of names) shown[name] = stored[name] as never;
    shown.etag = etagOf(stored);
    shown.createdAt = timestampOf(stored.createdAt);
    shown.updatedAt = timestampOf(stored.updatedAt);
    return shown;
  };
}
