import { personNamed } from './names.js';
import type { Reference } from './reference.js';

/** BibTeX counts a brace even after a backslash, so braces are written as commands. */
const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '{': '\\textbraceleft{}',
  '}': '\\textbraceright{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '\n': '\\newline{}',
};

/** LaTeX that prints the text as it is. An empty group parts a ligature such as `--`, or an HTML entity. */
const latex = (text: string): string =>
  text
    .replace(/[\\{}~^<>\n#$%&_]/g, (sign) => COMMANDS[sign] ?? `\\${sign}`)
    .replace(/([-'`])(?=\1)|[!?](?=`)|&(?=(?:\\#)?\w+;)/g, '$&{}');

/** An address is not LaTeX, and has an escape of its own for what would end the field or start a command. */
const verbatim = (address: string): string => address.replace(/[\\{}]|\^(?=\^)/g, encodeURIComponent);

function nameOf(name: string): string {
  const person = personNamed(name);
  if (!person) return `{${latex(name)}}`;
  // The empty group prints nothing, and tells Carrel's import to keep the order.
  if (person.isGivenFirst) return `${name}{}`;
  return [person.family, person.suffix, person.given].filter(Boolean).join(', ');
}

export function toBibtex(reference: Reference, key: string): string {
  const { entryType, authors, editors, keywords, pageRange, doi, url } = reference;
  const plain = (...names: (keyof Reference)[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, latex(String(reference[name]))]));
  const fields = {
    author: authors.map(nameOf).join(' and '),
    editor: editors.map(nameOf).join(' and '),
    ...plain('title', 'booktitle', 'journal', 'series', 'edition', 'year', 'volume'),
    number: latex(reference.issue),
    pages: latex(pageRange).replace(/(?<=\w)–(?=\w)/g, '--'),
    pagetotal: latex(reference.pages),
    ...plain('publisher', 'school', 'institution', 'address', 'language', 'isbn', 'issn'),
    doi: verbatim(doi),
    url: verbatim(url),
    keywords: keywords.map((keyword) => latex(keyword).replaceAll(',', '{,}')).join(', '),
    ...plain('abstract'),
  };
  const lines = Object.entries(fields).map(([name, value]) => value && `  ${name} = {${value}},\n`);
  return `@${entryType}{${key},\n${lines.join('')}}\n`;
}
