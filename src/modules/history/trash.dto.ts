import { Field } from '../../platform/validation/field.js';
import { flag } from '../../platform/validation/parameter-rules.js';
import { nullable } from '../../platform/validation/rule.js';
import { aTime, exactly } from '../../platform/validation/scalar-rules.js';
import { text } from '../../platform/validation/text-rules.js';
import type { Permanence } from './trash.service.js';

// What folders, readings and groups add to their own forms, since they can be in the trash.

/** The further read-only fields of an item of the trash's list. */
export class InTrash {
  @Field(aTime, { optional: true, description: 'Only in a list of the trash (`deleted=true`).' })
  deletedAt?: string;
  @Field(nullable(text()), { optional: true, description: 'Only in a list of the trash (`deleted=true`).' })
  deletedBy?: string | null;
}

/** For the field `deleted` of a PATCH. */
export const RestoreField = () =>
  Field(exactly(false), {
    description: 'Send `false` to restore it from the trash. The same PATCH may change other fields.',
  });

/** For the parameter `deleted` of a list. `alsoWith` names further parameters that may go with it. */
export const TrashFlag = (...alsoWith: string[]) =>
  Field(flag, {
    description: 'Lists the trash, last deleted first. It cannot be combined with a filter or a sort.',
    onlyWith: ['group', 'limit', 'cursor', 'total', 'format', ...alsoWith],
  });

export class PermanenceQuery implements Permanence {
  @Field(flag, { description: 'For owners: deletes for good, also from the trash and the history.' })
  permanent = false;
}
