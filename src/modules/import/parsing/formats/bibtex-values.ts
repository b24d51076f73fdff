import { FieldMode } from '@retorquere/bibtex-parser';
import { authorNames } from '../../mapping/author-names.js';
import { hide, mendLatex } from './latex.js';

/** Stands for a space in a field's name. It is a letter, since the parser takes little else there. */
export const NAME_SPACE = '\u02d0';

const NAME_WITH_SPACES = /((?:^|,)[ \t]*)(\p{L}[\p{L}\d_:.-]*(?:[ \t]+[\p{L}\d_:.()/-]+)+)(?=\s*=)/gmu;

/**
 * Rewrites each value of an entry, and the field names that have spaces, as Web of Science and Scopus write
 * them. Between the values, a % starts a comment.
 */
export function rewriteFields(entry: string, rewrite: (value: string, name: string) => string): string {
  const top = /^[^{(]*\(/.test(entry) ? 0 : 1;
  const tokens = /\\.|[{}"%]/gs;
  let [depth, copied, result, name] = [0, 0, '', ''];
  let opened: RegExpExecArray | undefined;
  for (let token; (token = tokens.exec(entry));) {
    if (token[0] === '%' && !opened) tokens.lastIndex += entry.slice(token.index + 1).search(/[\r\n]|$/);
    else if (token[0] === '}') depth--;
    if (depth === top && !opened && '{"'.includes(token[0])) opened = token;
    else if (depth === top && opened && token[0] === (opened[0] === '{' ? '}' : '"')) {
      const before = mendNames(entry.slice(copied, opened.index + 1));
      name = /(?<![^\s,])([^\s,=]+)\s*=[^=]*$/.exec(before)?.[1]?.toLowerCase() ?? name;
      result += before + rewrite(entry.slice(opened.index + 1, token.index), name);
      [copied, opened] = [token.index, undefined];
    }
    if (token[0] === '{') depth++;
  }
  return result + mendNames(entry.slice(copied));
}

/** Text that was copied from a web page is indented with no-break spaces. */
const mendNames = (text: string): string =>
  text
    .replaceAll('\u00a0', ' ')
    .replace(
      NAME_WITH_SPACES,
      (_all, start: string, name: string) => start + name.replace(/[\s()]+/g, NAME_SPACE),
    );

/** Rewrites a value so that the parser loses no word of it, and leaves no markup. */
export function mendValue(value: string, name: string): string {
  if (name === 'url' || name === 'doi') return mendAddress(value);
  if (name === 'keywords') return mendLatex(value).replaceAll('{,}', hide(','));
  if (FieldMode.verbatim.some((field) => (typeof field === 'string' ? field === name : field.test(name))))
    return value;
  if (FieldMode.creatorlist.includes(name))
    return splitOutsideBraces(value, /\s+and\s+/i)
      .map(mendName)
      .join(' and ');
  // The parser would make a list of "Chapman and Hall".
  const text = mendLatex(value);
  return FieldMode.literallist.includes(name) ? text.replace(/(?<!\S)and(?!\S)/gi, '{$&}') : text;
}

/** An address should hold no LaTeX, but Mendeley and others escape its signs. */
const mendAddress = (value: string): string =>
  value
    .replace(/^\\url\{(.*)\}$/, '$1')
    .replace(/\{\\?([_&#~]|\\%)(?:\{\})?\}|\\(~)\{\}/g, '$1$2')
    .replace(/\{\\textunderscore\}|\\textunderscore(?:\{\}| )?/g, '_')
    .replace(/(?<!\\)\$/g, '\\$');

function mendName(written: string): string {
  // A command at the end would swallow the space before the next "and".
  const name = mendLatex(written).replace(/\\[a-z]+$/i, '{$&}');
  // Carrel's export ends a name with an empty group if it is to keep its order.
  if (/^[^\\{},]+\{\}$/.test(written)) return `{${name}}`;
  // No name has four parts, so these are several, with commas in place of "and".
  const isList = splitOutsideBraces(name, /,/).length > 3 && !name.includes('=');
  if (!isList) return name;
  const names = /[{}]/.test(name.replace(/\{[^{},;&\s]*\}/g, '')) ? [name] : authorNames(name);
  return names.map((one) => (one.split(',').length > 2 ? `{${one}}` : one)).join(' and ');
}

function splitOutsideBraces(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of text.matchAll(
    new RegExp(String.raw`\\.|[{}]|${separator.source}|\s+`, 'gis'),
  )) {
    depth += Number(token === '{') - Number(token === '}');
    if (depth > 0 || token.startsWith('\\') || /^[{}]|^\s+$/.test(token)) continue;
    parts.push(text.slice(from, index));
    from = index + token.length;
  }
  return [...parts, text.slice(from)];
}
