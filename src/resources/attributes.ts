import { type JsonObject, mergeable } from '../validation/merge-patch.js';
import { fault, type Faults, inEach, isObject, refined } from '../validation/rule.js';
import { anExactNumber } from '../validation/scalar-rules.js';
import { label, text } from '../validation/text-rules.js';

export const ATTRIBUTE_LIMITS = { keys: 100, levels: 8, bytes: 16 * 1024 };

export type Attributes = JsonObject;

/** The signs are those of a `where` filter. */
export const anAttributeKey = refined(label(64), (key) =>
  /[=<>!]/.test(key) ? fault('Must not contain = < > or !.') : [],
);

const anyText = text();

export const someAttributes = mergeable<Attributes>({
  schema: {
    type: 'object',
    additionalProperties: true,
    description: `Your app's own data: at most ${ATTRIBUTE_LIMITS.keys} keys, ${ATTRIBUTE_LIMITS.levels} levels and 16 KiB. PATCH merges into it, and a \`null\` member is dropped.`,
  },
  check(input) {
    if (!isObject(input)) return fault('Must be a JSON object.');
    return inEach(input, (key, value) => [...anAttributeKey.check(key), ...checkValue(value, 2)]);
  },
  checkStored(attributes: Attributes) {
    const { length } = Object.keys(attributes);
    if (length > ATTRIBUTE_LIMITS.keys) return fault(`Must have at most ${ATTRIBUTE_LIMITS.keys} keys.`);
    return length > 0 && Buffer.byteLength(JSON.stringify(attributes)) > ATTRIBUTE_LIMITS.bytes
      ? fault(`Must have at most ${ATTRIBUTE_LIMITS.bytes} bytes as JSON.`)
      : [];
  },
});

function checkValue(value: unknown, level: number): Faults {
  if (typeof value === 'number') return anExactNumber.check(value);
  if (typeof value === 'string') return anyText.check(value);
  if (typeof value !== 'object' || value === null) return [];
  if (level > ATTRIBUTE_LIMITS.levels)
    return fault(`Must not nest more than ${ATTRIBUTE_LIMITS.levels} levels deep.`);
  return inEach(value, (key, member) => [...anyText.check(key), ...checkValue(member, level + 1)]);
}
