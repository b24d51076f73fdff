import { findIsbn } from '../../common/text/isbn.js';
import { map } from '../../platform/validation/list-rules.js';
import { mergeable } from '../../platform/validation/merge-patch.js';
import { fault, nullable, refined, type Rule } from '../../platform/validation/rule.js';
import { anExactNumber } from '../../platform/validation/scalar-rules.js';
import { anId, text, tidied } from '../../platform/validation/text-rules.js';

export const anAuthor = text(255);

export const anIsbn: Rule<string> = {
  schema: { type: 'string' },
  check: (input) =>
    typeof input === 'string' && input.length < 100 && findIsbn(input)
      ? []
      : fault('Must be a string with an ISBN-10 or ISBN-13 whose check digit is right.'),
  store: (input: string) => findIsbn(input) ?? input,
};

export const aUrl = tidied(
  refined(text(2048), (url) =>
    /^https?:\/\/[^\s\p{Cc}]+$/iu.test(url) && URL.parse(url) ? [] : fault('Must be an http or https URL.'),
  ),
  (url) => url.trim().replace(/\p{Zs}/gu, encodeURIComponent),
);

/** By folder id. */
export type Positions = Record<string, number>;

/** Several times the folders that a reading can be in, since a PATCH also names those that it leaves. */
const MAX_POSITIONS = 1000;

function positionsOf(aPosition: Rule<number | null>): Rule<Positions> {
  const { schema, check } = map(anId, aPosition, MAX_POSITIONS);
  const description =
    'The place of the reading in each of its folders, such as `{"week1": 2}`. PATCH changes only the entries that you send. An entry is dropped if the reading is not in that folder.';
  return { schema: { ...schema, description }, check };
}

/** Only a PATCH has a use for `null`, so answers and PUTs are described without it. */
export const somePositions = {
  ...mergeable(positionsOf(nullable(anExactNumber))),
  schema: positionsOf(anExactNumber).schema,
};
