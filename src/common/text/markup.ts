import { Parser } from 'htmlparser2';

const BLOCKS = 'p div blockquote h1 h2 h3 h4 h5 h6 ul ol dl table pre hr section article figure'.split(' ');
const LINES = ['li', 'tr', 'dt', 'dd'];
const HIDDEN = ['script', 'style'];
const INLINE =
  'a abbr b big br center cite code del em font html body i img ins mark q s scp small span spoiler strike strong sub sup tbody td th thead tt u'.split(
    ' ',
  );
/** People write "<3", "<Emma>" and "R&D" in a review, and mean them. */
const NO_MARKUP = new RegExp(
  `<(?!/?(?:${[BLOCKS, LINES, HIDDEN, INLINE].flat().join('|')})(?:[\\s/][^<>]*)?>|!--[^<]*-->)|&(?!#?\\w{1,32};)`,
  'gi',
);
/** Longer HTML is left as it is, since no field could hold its text. */
const MAX_LENGTH = 500_000;

/** The text that a piece of HTML shows, with its line breaks. */
export function plainText(html: string): string {
  if (!/[<&]/.test(html) || html.length > MAX_LENGTH) return html;
  const parts: string[] = [];
  let breaks = 0;
  let hidden = false;
  const edge = (name: string): void => {
    breaks = Math.max(breaks, BLOCKS.includes(name) ? 2 : Number(LINES.includes(name)));
  };
  new Parser({
    onopentag(name) {
      hidden = HIDDEN.includes(name);
      if (name === 'br') breaks++;
      else if (name === 'td') parts.push(' ');
      edge(name);
    },
    onclosetag(name) {
      hidden = false;
      edge(name);
    },
    ontext(text) {
      if (hidden || (breaks > 0 && text.trim() === '')) return;
      if (breaks > 0) parts.push(parts.pop()?.trimEnd() ?? '', '\n'.repeat(breaks));
      parts.push(breaks > 0 ? text.trimStart() : text);
      breaks = 0;
    },
  }).end(html.replace(NO_MARKUP, (sign) => (sign === '<' ? '&lt;' : '&amp;')));
  return parts.join('').replaceAll('\u00a0', ' ').trim();
}
