import { JsonText } from '../../../common/text/json-text.js';
import { type JsonObject, mergePatch } from '../../../platform/validation/merge-patch.js';
import type { Faults } from '../../../platform/validation/rule.js';
import { text as aText } from '../../../platform/validation/text-rules.js';
import type { Column } from '../mapping/column-mapping.js';
import { RULES } from '../mapping/field-values.js';
import type { RowCells } from '../mapping/row-cells.js';

/**
 * Far above any value that can be stored. It is checked before parsing, which takes twenty times the text's
 * size.
 */
const MAX_JSON_LENGTH = 500_000;
const aJsonCell = aText(MAX_JSON_LENGTH);

/** An object that Carrel's export writes as JSON. Undefined if the cell is damaged or the column is missing. */
export function objectIn(
  row: RowCells,
  columns: Column[] | undefined,
  field: 'attributes' | 'positions',
): JsonText | undefined {
  const cell = row.text(columns?.[0]);
  if (typeof cell !== 'string') return cell === null ? JsonText.EMPTY : undefined;
  if (!row.passes(columns?.[0], cell, aJsonCell)) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(cell);
  } catch {
    // `value` stays undefined, and the check below reports it.
  }
  const check = (): Faults => RULES[field].check(value);
  return row.passes(columns?.[0], cell, { check })
    ? JsonText.of(mergePatch({}, value as JsonObject))
    : undefined;
}
