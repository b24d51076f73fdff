import {
  type Creator,
  type Entry,
  type JabRefMetadata,
  parse as parseBibtex,
} from '@retorquere/bibtex-parser';
import { addTo } from '../../../../common/collections/lists.js';
import { by } from '../../../../common/text/cell-lists.js';
import { plainText } from '../../../../common/text/markup.js';
import { writePaths } from '../../../export/own-format.js';
import type { Warnings } from '../../warnings.js';
import { escapeValue, restoreAngleBrackets, escapeValues } from './bibtex-values.js';
import { splitBefore, type Table, tableOf, type TaggedItem } from './table.js';

const OPTIONS = {
  sentenceCase: false,
  caseProtection: false,
  unsupported: 'ignore',
  applyCrossRef: false,
} as const;
const INHERITED = ['year', 'date', 'publisher', 'series', 'editor', 'booktitle'];

/** Parses each entry separately, so that a damaged one does not affect the others, and time stays linear. */
export function parse(bytes: Buffer, warnings: Warnings): Table {
  const items: TaggedItem[] = [];
  const macros = new Map<string, string>();
  const paths = new Map<string, string[]>();
  const groupsByKey = new Map<string, string[]>();
  for (const { text, line } of splitBefore(bytes.toString(), /^[ \t\ufeff]*@[a-z]+[ \t]*[{(]/gim)) {
    if (!/^\s*@/.test(text)) continue;
    try {
      const isComment = /^\s*@comment/i.test(text);
      const { entries, errors, strings, jabref } = parseBibtex(isComment ? text : escapeValues(text), {
        ...OPTIONS,
        strings: macrosIn(text, macros),
      });
      for (const [name, value] of Object.entries(strings)) macros.set(name, escapeValue(plainText(value)));
      collectGroups(jabref.root, [], paths, groupsByKey);
      const damage = errors.find(({ input }) => input);
      if (damage && !isComment) throw new Error(damage.error);
      for (const { error } of isComment ? [] : errors) warnings.add(line, null, `${error.slice(0, 200)}.`);
      for (const entry of entries) items.push({ line, values: valuesOf(entry) });
    } catch {
      warnings.add(line, null, 'The entry was left out. Is a brace, a quote or a comma missing?');
    }
  }
  const byKey = new Map(items.map(({ values }) => [values.get('citationKey')?.toLowerCase(), values]));
  for (const { values } of items) {
    const parent = byKey.get(values.get('crossref')?.toLowerCase() ?? '\n');
    for (const name of INHERITED)
      if (parent?.has(name) && !values.has(name)) values.set(name, parent.get(name) ?? '');
    const editors = values.get('editor');
    if (editors && !values.has('author')) values.set('author', editors).delete('editor');
    const named = by(/(?<!\\),/)(values.get('groups') ?? '').map((name) => name.replaceAll('\\', '').trim());
    const groups = [...named, ...(groupsByKey.get(values.get('citationKey') ?? '') ?? [])].filter(Boolean);
    if (groups.length > 0)
      values.set('groups', writePaths(groups.map((name) => paths.get(name) ?? [name])) ?? '');
  }
  return tableOf(items, warnings);
}

function macrosIn(text: string, macros: Map<string, string>): Record<string, string> {
  const words = macros.size === 0 ? [] : (text.toUpperCase().match(/[^\s=#,{}()"]+/g) ?? []);
  return Object.fromEntries(
    words.filter((word) => macros.has(word)).map((word) => [word, macros.get(word) ?? '']),
  );
}

/** Older versions of JabRef list a group's entries in the group. */
function collectGroups(
  groups: JabRefMetadata['root'],
  above: string[],
  paths: Map<string, string[]>,
  byKey: Map<string, string[]>,
): void {
  for (const { name, entries, groups: below } of groups) {
    paths.set(name, [...above, name]);
    for (const key of entries) addTo(byKey, key, name);
    collectGroups(below, [...above, name], paths, byKey);
  }
}

function valuesOf({ key, fields, mode }: Entry): Map<string, string> {
  const values = new Map(key ? [['citationKey', key]] : []);
  for (const [name, value] of Object.entries<string | (string | Creator)[]>(fields)) {
    const texts = [value].flat().map((item) => (typeof item === 'string' ? item : nameOf(item)));
    const text = restoreAngleBrackets(texts.filter((one) => one !== 'others').join('\n'));
    const isVerbatim = mode[name] === 'verbatim';
    values.set(
      name,
      isVerbatim ? text.replace(/\\([_%&#~$])/g, '$1') : plainText(text).replaceAll('\u00a0', ' '),
    );
  }
  return values;
}

/** Family name first, as the other reference managers write it, and as `sort=author` needs it. */
function nameOf({ name, prefix, lastName, firstName, suffix }: Creator): string {
  return name ?? [[prefix, lastName].filter(Boolean).join(' '), firstName, suffix].filter(Boolean).join(', ');
}
