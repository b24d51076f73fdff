import type { KeyType } from '../../../core/pagination/paging.js';
import { anAttributeKey } from '../../../core/resources/attributes.js';
import { fault, type Rule } from '../../../platform/validation/rule.js';

export const SORTS = [
  '-createdAt',
  'createdAt',
  'updatedAt',
  '-updatedAt',
  'title',
  '-title',
  'author',
  '-author',
  'relevance',
  'position',
] as const;

const ATTRIBUTE_SORT = /^(-?)attributes\.(.*)$/s;

export interface AttributeSort {
  key: string;
  /** 1 for ascending, and -1 for descending. */
  sign: number;
}

export const anAttributeSort: Rule<string> = {
  schema: { type: 'string', pattern: '^-?attributes\\.' },
  check: (input) =>
    anAttributeKey.check(attributeSortOf(input as string)?.key).length > 0
      ? fault(`Must be one of: ${SORTS.join(', ')}, attributes.<key>, -attributes.<key>.`)
      : [],
};

export function attributeSortOf(sort: string): AttributeSort | undefined {
  const [, minus, key] = ATTRIBUTE_SORT.exec(sort) ?? [];
  return key === undefined ? undefined : { key, sign: minus ? -1 : 1 };
}

/** The types of the keys that a cursor of this sort has before the id. */
export function keyTypesOf(sort: string): KeyType[] {
  if (attributeSortOf(sort)) return ['number', 'number', 'string'];
  if (sort === 'relevance' || sort === 'position') return ['number', 'number'];
  return /^-?(title|author)$/.test(sort) ? ['string'] : ['number'];
}
