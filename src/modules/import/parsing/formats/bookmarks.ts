import { Parser } from 'htmlparser2';
import { oneLine } from '../../../../common/text/characters.js';
import { writePaths } from '../../../export/own-format.js';
import { unreadable, SUPPORTED_FORMATS } from '../../errors.js';
import { quoted, type Warnings } from '../../warnings.js';
import { lineBreaksIn } from '../encoding.js';
import { type Table, tableOf, type TaggedItem } from './table.js';

/** More than folders may nest, so that a path which is too deep still gets its warning. */
const MAX_PATH = 40;
/** So many characters always fit into a folder's attributes. */
const MAX_DESCRIPTION = 2500;
/** The heading that names each kind of list: browsers write `h3` and `dl`, and Pocket `h1` and `ul`. */
const HEADINGS = new Map([
  ['dl', 'h3'],
  ['ul', 'h1'],
]);

/** Treats the tags that browsers never close as void elements. Tracking them as open would take quadratic time. */
class BookmarkParser extends Parser {
  protected override isVoidElement(name: string): boolean {
    return ['dt', 'dd', 'p', 'li'].includes(name) || super.isVoidElement(name);
  }
}

/** A heading names the folder of the list that follows it. */
export function parse(bytes: Buffer, warnings: Warnings): Table {
  const html = bytes.toString();
  if (!/netscape-bookmark-file|<dt>\s*<(a|h3)\b|time_added=/i.test(html))
    throw unreadable(`This is a page or an XML file, and no list of bookmarks. ${SUPPORTED_FORMATS}`);
  const isPocket = !/<dl\b/i.test(html);
  const items: TaggedItem[] = [];
  const paths: string[][] = [];
  const folderDescriptions = new Map<string, string>();
  let heading: Map<string, string> | undefined;
  let link: Map<string, string> | undefined;
  /** The value that text is appended to: a heading's name, or a link's title or description. */
  let target: { values: Map<string, string> | undefined; tag: string } | undefined;
  const append = (text: string): void => {
    target?.values?.set(target.tag, (target.values.get(target.tag) ?? '') + text);
  };
  let [line, counted] = [1, 0];
  const parser = new BookmarkParser({
    onopentag(name, attributes) {
      if (name === 'h3' || (name === 'h1' && target?.tag !== 'Description')) {
        heading = new Map([['level', name]]);
        link = undefined;
        target = { values: heading, tag: 'name' };
      } else if (name === 'dl' || (name === 'ul' && isPocket)) {
        const named = heading?.get('level') === HEADINGS.get(name) ? heading : undefined;
        const own = oneLine(named?.get('name') ?? '').slice(0, 300);
        const path = [...(paths.at(-1) ?? []), own].filter(Boolean).slice(0, MAX_PATH);
        paths.push(path);
        const description = named?.get('Description')?.trim().toWellFormed() ?? '';
        if (description.length > MAX_DESCRIPTION)
          warnings.add(
            line,
            null,
            `The description of ${quoted(own)} was left out. It may have ${MAX_DESCRIPTION} characters.`,
          );
        else if (own && description)
          folderDescriptions.set(path.join('\n').normalize('NFC').toLowerCase(), description);
        heading = link = target = undefined;
      } else if (name === 'dt') target = undefined;
      else if (name === 'dd') target = { values: link ?? heading, tag: 'Description' };
      else if (name === 'br') append('\n');
      else if (name === 'a' && target?.tag !== 'Description') {
        line += lineBreaksIn(html.slice(counted, parser.startIndex));
        counted = parser.startIndex;
        link = valuesOf(attributes, paths.at(-1) ?? []);
        target = { values: link, tag: 'Title' };
        const url = link.get('HREF') ?? '';
        if (/^https?:\/\//i.test(url)) items.push({ line, values: link });
        else warnings.add(line, 'HREF', `${quoted(url)} was left out. It is no http or https link.`);
      }
    },
    onclosetag(name) {
      if (name === 'dl' || (name === 'ul' && isPocket)) paths.pop();
      if (
        name === 'dl' ||
        name === 'h3' ||
        (name === 'h1' && target?.tag === 'name') ||
        (name === 'a' && target?.tag === 'Title')
      )
        target = undefined;
    },
    ontext: append,
  });
  parser.end(html);
  const { header, records } = tableOf(items, warnings);
  return { header: { ...header, folderDescriptions }, records };
}

function valuesOf(attributes: Record<string, string | undefined>, path: string[]): Map<string, string> {
  const added = attributes.add_date ?? attributes.time_added ?? '';
  const values = {
    Title: '',
    HREF: attributes.href?.trim(),
    ADD_DATE: Number(added) === 0 ? '' : added,
    Folder: path.length > 0 ? writePaths([path]) : '',
    TAGS: attributes.tags,
    PRIVATE: attributes.private,
    Description: '',
    ...(attributes.toread !== undefined && { TOREAD: attributes.toread }),
  };
  return new Map(Object.entries(values).map(([tag, value]) => [tag, value ?? '']));
}
