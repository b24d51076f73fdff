import { JsonText, parsed } from '../../common/text/json-text.js';
import { list, map } from '../../platform/validation/list-rules.js';
import { type JsonObject, mergePatch } from '../../platform/validation/merge-patch.js';
import { fault, refined, type Rule } from '../../platform/validation/rule.js';
import { anExactNumber } from '../../platform/validation/scalar-rules.js';
import { label, text } from '../../platform/validation/text-rules.js';

export const ATTRIBUTE_LIMITS = { keys: 100, levels: 8, bytes: 16 * 1024 };

/** Limits for a request body. They exceed what can be stored, since a PATCH also names the keys that it removes. */
const MAX_SENT = { keys: 1000, nestedEntries: 10_000 };

export type Attributes = JsonText;

export const NO_ATTRIBUTES = JsonText.EMPTY;

/** A key cannot contain the operators of a `where` filter. */
export const anAttributeKey = refined(label(64), (key) =>
  /[=<>!]/.test(key) ? fault('Must not contain = < > or !.') : [],
);

const anyText = text();

function aValueAt(level: number): Rule {
  const member = level > ATTRIBUTE_LIMITS.levels ? undefined : aValueAt(level + 1);
  const aList = member && list(member, MAX_SENT.nestedEntries);
  const aMap = member && map(anyText, member, MAX_SENT.nestedEntries);
  return {
    schema: {},
    check(value) {
      if (typeof value === 'number') return anExactNumber.check(value);
      if (typeof value === 'string') return anyText.check(value);
      if (typeof value !== 'object' || value === null) return [];
      return (
        (Array.isArray(value) ? aList : aMap)?.check(value) ??
        fault(`Must not nest more than ${ATTRIBUTE_LIMITS.levels} levels deep.`)
      );
    },
  };
}

const sent = map(anAttributeKey, aValueAt(2), MAX_SENT.keys);

const merged = (current: Attributes, input: Attributes | JsonObject): Attributes =>
  JsonText.of(mergePatch(current.parse(), parsed(input)));

const replaced: Rule<Attributes> = {
  schema: {
    ...sent.schema,
    description: `Your app's own data: at most ${ATTRIBUTE_LIMITS.keys} keys, ${ATTRIBUTE_LIMITS.levels} levels and 16 KiB. PATCH changes only the keys that you send, and \`null\` removes a key.`,
  },
  check: sent.check,
  pack: (value: object) => JsonText.of(value),
  store: (input: Attributes | JsonObject, current?: Attributes) =>
    input === current ? current : merged(NO_ATTRIBUTES, input),
  checkStored(value: Attributes | JsonObject) {
    if (Object.keys(parsed(value)).length > ATTRIBUTE_LIMITS.keys)
      return fault(`Must have at most ${ATTRIBUTE_LIMITS.keys} keys.`);
    return Buffer.byteLength(JsonText.of(value).text) > ATTRIBUTE_LIMITS.bytes
      ? fault(`Must have at most ${ATTRIBUTE_LIMITS.bytes} bytes as JSON.`)
      : [];
  },
};

/** A PUT replaces them, and a PATCH merges into them. */
export const someAttributes: Rule<Attributes> = {
  ...replaced,
  patch: { ...replaced, store: (input: Attributes, current = NO_ATTRIBUTES) => merged(current, input) },
};
