import { plainText } from '../../../../common/text/markup.js';
import { MAX_ROWS, SUPPORTED_FORMATS, tooManyRows, unreadable } from '../../errors.js';
import type { Warnings } from '../../warnings.js';
import { lineBreaksIn } from '../encoding.js';
import { type Table, tableOf, type TaggedItem } from './table.js';

type Json = Record<string, unknown>;

const VERBATIM = ['URL', 'DOI', 'ISBN', 'citation-key'];
const IN_A_BOOK = ['chapter', 'paper-conference', 'entry', 'entry-dictionary', 'entry-encyclopedia'];

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const scalar = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
const joined = (parts: unknown[], separator: string): string =>
  parts.map(scalar).filter(Boolean).join(separator);

export function parse(bytes: Buffer, warnings: Warnings): Table {
  // A list that was pasted may start with a comment, or be in a Markdown code fence.
  const text = bytes
    .toString()
    .replace(/^(\s*)(?:```|\/\/).*/, '$1')
    .replace(/```\s*$/, '');
  const root = parseJson(text);
  // Zotero's web API wraps the list.
  const isWrapped = isObject(root) && Array.isArray(root.items);
  const references = [isWrapped ? root.items : root].flat();
  if (references.length > MAX_ROWS) throw tooManyRows();
  if (references.length > 0 && !references.some(isReference))
    throw unreadable(`This JSON is no list of CSL references. ${SUPPORTED_FORMATS}`);
  const lines = linesOfItems(text, Number(isWrapped) + Number(isWrapped || Array.isArray(root)));
  const items: TaggedItem[] = [];
  references.forEach((reference, index) => {
    const line = lines[index] ?? 1;
    if (isObject(reference)) items.push({ line, values: valuesOf(reference) });
    else warnings.add(line, null, `Item ${index + 1} is no reference, and was left out.`);
  });
  return tableOf(items, warnings);
}

/** Other JSON has titles too, so one of CSL's own marks is needed. */
const isReference = (item: unknown): boolean =>
  isObject(item) &&
  (typeof item.type === 'string' || isObject(item.issued) || [item.author].flat().some(isObject)) &&
  ['title', 'author', 'DOI', 'ISBN', 'URL', 'citation-key'].some((name) => name in item);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/at position (\d+)/.exec(String(error))?.[1] ?? 0);
    const line = 1 + lineBreaksIn(text.slice(0, position));
    throw unreadable('The JSON is damaged. Is a bracket, a quote or a comma missing, or one too many?', line);
  }
}

/** The line at which each value of that depth starts, which `JSON.parse` does not tell. */
function linesOfItems(text: string, itemDepth: number): number[] {
  const lines: number[] = [];
  let [depth, line, isInString, isDue] = [0, 1, false, itemDepth === 0];
  for (const [token] of text.matchAll(/\\.|\r\n?|[\n"[\]{},]|[^\s"[\]{},\\]+/g)) {
    if (/^[\r\n]/.test(token)) {
      line++;
      continue;
    }
    if (isDue) lines.push(line);
    if (token === '"') isInString = !isInString;
    else if (!isInString) depth += Number('[{'.includes(token)) - Number(']}'.includes(token));
    isDue = !isInString && depth === itemDepth && '[,'.includes(token);
  }
  return lines;
}

function valuesOf({ id, custom, ...variables }: Json): Map<string, string> {
  const values = new Map<string, string>();
  // Pandoc cites by the id. A number or Zotero's URL is only the exporting program's own.
  const key = scalar(variables['citation-key']) || scalar(id).replace(/^\d+$|^https?:.*|^\d+\/\w+$/s, '');
  if (key) values.set('citationKey', key);
  delete variables['citation-key'];
  const { authors, isInJournal } = isObject(custom) ? custom : ({} as Json);
  const written: unknown[] = Array.isArray(authors) ? authors : [];
  for (const [name, value] of Object.entries(variables)) {
    const texts = [value].flat().map((one, index) => textOf(one, written[index]));
    const text = joined(VERBATIM.includes(name) ? texts : texts.map(plainText), '\n');
    if (text) values.set(name, text);
  }
  const [editors, container, keywords] = ['editor', 'container-title', 'keyword'].map((name) =>
    values.get(name),
  );
  if (editors && !values.has('author')) values.set('author', editors);
  if (container && !isInJournal && IN_A_BOOK.includes(values.get('type') ?? ''))
    values.set('booktitle', container).delete('container-title');
  if (keywords && !/[;\n]/.test(keywords)) values.set('keyword', keywords.replaceAll(',', '\n'));
  return values;
}

/** A text, a date or a name. Carrel's export has `written` for a name that had its given name first. */
function textOf(value: unknown, written: unknown): string {
  if (!isObject(value)) return scalar(value);
  const [start] = [value['date-parts']].flat();
  const date = joined(
    [start].flat().map((part, index) => (index > 0 && part ? scalar(part).padStart(2, '0') : part)),
    '-',
  );
  if (written === joined([value.given, value.family], ' ')) return scalar(written);
  const family = joined([value['non-dropping-particle'], value.family], ' ');
  const given = joined([value.given, value['dropping-particle']], ' ');
  return (
    date ||
    scalar(value.literal) ||
    joined([family, given, value.suffix], ', ') ||
    scalar(value.raw ?? value.name)
  );
}
