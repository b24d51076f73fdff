import { Field } from '../../platform/validation/field.js';
import { nullable } from '../../platform/validation/rule.js';
import { anId } from '../../platform/validation/text-rules.js';

/** The read-only field of an item in a list that can span libraries. */
export class InGroup {
  // Optional, so that a program may still put a single resource into a page.
  @Field(nullable(anId), {
    optional: true,
    description:
      'The id of the group that the item belongs to, or `null` in your private library. Always present in a list.',
    example: 'club',
  })
  group?: string | null;
}

/** Adds that field to an item that is JSON already. */
export const withGroup = (json: string, group: string | undefined): string =>
  `${json.slice(0, -1)},"group":${JSON.stringify(group ?? null)}}`;
