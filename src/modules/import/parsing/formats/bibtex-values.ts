/** Stand in for < and >, which LaTeX prints as ¡ and ¿, and which nobody means so. */
const [LESS, GREATER] = ['\ue000', '\ue001'];

/** Programs write "10%" and "$5" as they are, where LaTeX would see a comment or a formula. */
export function escapeValue(value: string): string {
  // One that ends a line without a number before it joins two lines.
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

/** An entry with each of its values as it is meant. Between the values, a % does start a comment. */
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
