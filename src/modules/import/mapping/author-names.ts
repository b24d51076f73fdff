import { by } from '../../../common/text/cell-lists.js';

export const namesByComma = by(/,(?!\s*(?:[JS]r|I{2,3}|IV|Ph\.? ?D|M\.?D|Inc|Ltd)\.?\s*(?:,|$))/);

const SEPARATOR = /[;|、；，]|\s\/\s|(?<=\p{sc=Han}{2}),(?= ?\p{sc=Han}{2})/u;
const GROUP_END = new RegExp(`${SEPARATOR.source}|\\n|\\s&\\s`, 'u');
/** Longer than the most authors that a reading may have, written out. */
const MAX_CELL = 60_000;
const AND = /\s(?:and|und|et(?! al\b))\s/;
const INITIALS = /^(?:\p{Lu}\.[ -]?)*\p{Lu}\.?$/u;
/** As medical journals write names: "Smith AB". */
const WITH_INITIALS_LAST = /\p{Ll}\S* \p{Lu}{1,4}\.?$/u;
const PARTICLE = /^(?:[Ll][ae]|[Vv][ao]n|[Dd][eu]|de[lnr]|d[ai]) /;
const ORGANISATION = /\b(?:of|for|on|the)\s/;
const MAX_NAME = 255;

export interface ParsedAuthors {
  names: string[];
  /**
   * Set if the split is uncertain. `pair` may be two full names, or one such as "García Márquez, Gabriel
   * José".
   */
  ambiguity?: 'pair' | 'list' | undefined;
}

export const isFullName = (name: string): boolean => /\S\s+\S+[^\s.]\s*$/.test(name.slice(0, 300));

const trimmed = (parts: string[]): string[] => parts.map((part) => part.trim()).filter(Boolean);

export const authorNames = (cell: string): string[] => parseAuthors(cell).names;

/**
 * Splits a hand-typed cell into names. It must not depend on other rows, since a reading's id is derived from
 * its authors.
 */
export function parseAuthors(cell: string): ParsedAuthors {
  if (!/[,;|&/、；，\n]/.test(cell) && !AND.test(cell)) return { names: [cell] };
  const groups = trimmed(by(GROUP_END)(cell.slice(0, MAX_CELL)));
  if (SEPARATOR.test(cell)) return { names: groups };
  const lists = groups.map(joinedByAnd);
  const names = lists.flatMap((list) => list.names);
  // A pair is not ambiguous inside a longer list, such as "Ann Lee, Bo Chan & Cy Dow".
  const ambiguity = lists.find((list) => list.ambiguity === 'list' || lists.length === 1)?.ambiguity;
  return { names, ambiguity };
}

function joinedByAnd(text: string): ParsedAuthors {
  const sides = trimmed(by(AND)(text));
  if (sides.length < 2) return joinedByCommas(text);
  const names = sides.flatMap((side) => joinedByCommas(side).names);
  const isPerson = (name: string): boolean => /[\s,]/.test(name) && !ORGANISATION.test(name);
  if (names.every(isPerson)) return { names };
  return { names: names.length > 2 || text.length > MAX_NAME ? names : [text], ambiguity: 'list' };
}

function joinedByCommas(text: string): ParsedAuthors {
  const parts = trimmed(namesByComma(text));
  const [first = ''] = parts;
  if (parts.length < 2) return { names: parts };
  const short = parts.map((part) => part.slice(0, 300));
  if (short.every((part, index) => WITH_INITIALS_LAST.test(part) || (index > 1 && /^et al\.?$/.test(part))))
    return { names: parts.map((part) => part.replace(/(?<!et al)\.$/, '')) };
  // "Smith, A. B., Jones, C."
  if (parts.length % 2 === 0 && short.every((part, index) => index % 2 === 0 || INITIALS.test(part)))
    return {
      names: parts.flatMap((part, index) => (index % 2 === 0 ? `${part}, ${parts[index + 1] ?? ''}` : [])),
    };
  const one = [text.replace(/,$/, '')];
  if (parts.length === 2)
    return parts.every(isFullName) && !PARTICLE.test(first)
      ? { names: parts, ambiguity: 'pair' }
      : { names: one };
  // A catalogue's "Austen, Jane, 1775-1817".
  if (parts.length === 3 && /\d{4}/.test(text)) return { names: one };
  const full = parts.filter(isFullName).length;
  if (full === parts.length) return { names: parts };
  return { names: 2 * full > parts.length || text.length > MAX_NAME ? parts : one, ambiguity: 'list' };
}
