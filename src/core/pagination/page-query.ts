import { Field } from '../../platform/validation/field.js';
import { digits, flag } from '../../platform/validation/parameter-rules.js';
import type { DtoClass } from '../../platform/validation/rule.js';
import { wholeNumber } from '../../platform/validation/scalar-rules.js';
import { aCursor } from './cursor.js';
import type { PageRequest } from './paging.js';

const MAX_LIMIT = 1000;

export const aLimit = digits(wholeNumber(1, MAX_LIMIT));

/** The parameters of every list. */
export function PageQuery(defaultLimit = MAX_LIMIT): DtoClass<PageRequest> {
  class Parameters {
    @Field(aLimit, { description: 'The most items on a page.' }) limit = defaultLimit;

    @Field(aCursor, {
      description: 'The `next` of the previous page. Send the same filters and sort with it.',
    })
    cursor?: string;

    @Field(flag, { description: 'Also count all matches.' }) total = false;
  }
  return Parameters;
}
