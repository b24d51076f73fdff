/** Placeholders for < and >, which the LaTeX parser would turn into ¡ and ¿. */
const [LESS, GREATER] = ['\ue000', '\ue001'];

/** Escapes the % in "10%" and the $ in "$5", which LaTeX would take for a comment and a formula. */
export function escapeValue(value: string): string {
  // A % at the end of a line is left as a line continuation, unless it follows a digit.
  const text = value
    .replace(/(?<!\\)%(?![\r\n])|(?<=\d)%/g, '\\%')
    .replaceAll('<', LESS)
    .replaceAll('>', GREATER);
  const dollars = Array.from(text.matchAll(/(?<!\\)\$(\d?)/g), ([, digit]) => digit);
  const isMoney = dollars.length % 2 === 1 || dollars.every(Boolean);
  return isMoney ? text.replace(/(?<!\\)\$/g, '\\$') : text;
}

export const restoreAngleBrackets = (text: string): string =>
  text.replaceAll(LESS, '<').replaceAll(GREATER, '>');

/** Applies `escapeValue` to each value of an entry. Between the values, a % still starts a comment. */
export function escapeValues(entry: string): string {
  const top = /^[^{(]*\(/.test(entry) ? 0 : 1;
  const tokens = /\\.|[{}"%]/gs;
  let [depth, copied, result] = [0, 0, ''];
  let opened: RegExpExecArray | undefined;
  for (let token; (token = tokens.exec(entry));) {
    if (token[0] === '%' && !opened) tokens.lastIndex += entry.slice(token.index + 1).search(/[\r\n]|$/);
    else if (token[0] === '}') depth--;
    if (depth === top && !opened && '{"'.includes(token[0])) opened = token;
    else if (depth === top && opened && token[0] === (opened[0] === '{' ? '}' : '"')) {
      result += entry.slice(copied, opened.index) + escapeValue(entry.slice(opened.index, token.index));
      [copied, opened] = [token.index, undefined];
    }
    if (token[0] === '{') depth++;
  }
  return result + entry.slice(copied);
}
