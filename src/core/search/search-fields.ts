import { Field } from '../../platform/validation/field.js';
import { fault, refined, type Rule } from '../../platform/validation/rule.js';
import { text } from '../../platform/validation/text-rules.js';
import { parseQuery, wordsIn } from './query.js';
import { someConditions, someMembers } from './where.js';

// The parameters that the lists of readings and of posts share.

/** Each term costs a look-up in the index. The longest phrase in a script without spaces has 249. */
const MAX_SEARCH_TERMS = 250;

export const aSearch: Rule<string | undefined> = {
  ...refined(text(1000), (search) =>
    wordsIn(parseQuery(search).expression).length > MAX_SEARCH_TERMS
      ? fault(`Must have at most ${MAX_SEARCH_TERMS} different words.`)
      : [],
  ),
  // An empty search box asks for everything.
  parse: (search: string) => (search.trim() === '' ? undefined : search),
};

export const WhereField = () =>
  Field(someConditions, {
    description:
      'Conditions on top-level attributes: `rating>=4`, `rating` if it is set, `!rating` if not. Repeat it for each.',
  });

export const ContainsField = () =>
  Field(someMembers, {
    description: 'An attribute is a list that holds this value, as in `keywords=coast`. Repeat it for each.',
  });
