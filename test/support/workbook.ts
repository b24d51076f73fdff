import { strToU8, zipSync } from 'fflate';

/** `{ day }` is a number in a date's format, `{ padded }` one shown with ten digits, and `{ number }` any other. */
type Cell =
  | string
  | { day: number }
  | { padded: number }
  | { number: string }
  | { error: string }
  | { formula: string; text: string };

/** `merged` lists ranges such as `B2:B3`, and `links` has a URL by cell. */
interface Ranges {
  merged?: string[];
  links?: Record<string, string>;
}

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function cellXml(cell: Cell, at: string): string {
  if (typeof cell === 'string') return `<c r="${at}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  if ('error' in cell) return `<c r="${at}" t="e"><v>${cell.error}</v></c>`;
  if ('formula' in cell)
    return `<c r="${at}" t="str"><f>${escaped(cell.formula)}</f><v>${escaped(cell.text)}</v></c>`;
  if ('padded' in cell) return `<c r="${at}" s="2"><v>${cell.padded}</v></c>`;
  return 'day' in cell
    ? `<c r="${at}" s="1"><v>${cell.day}</v></c>`
    : `<c r="${at}"><v>${cell.number}</v></c>`;
}

function sheetXml(rows: Cell[][] | string, { merged = [], links = {} }: Ranges): string {
  const rowXml = (cells: Cell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (row + 1))).join('')}</row>`;
  const ranges = [
    ...merged.map((ref) => `<mergeCell ref="${ref}"/>`),
    ...Object.keys(links).map((ref) => `<hyperlink ref="${ref}" r:id="${ref}"/>`),
  ];
  return `<worksheet><sheetData>${typeof rows === 'string' ? rows : rows.map(rowXml).join('')}</sheetData>${ranges.join('')}</worksheet>`;
}

/** The least that makes an xlsx file. A sheet is its rows, or their XML. `ranges` are the last sheet's. */
export function workbook(
  sheets: Record<string, Cell[][] | string>,
  level: 0 | 1 = 1,
  ranges: Ranges = {},
): Buffer {
  const names = Object.keys(sheets);
  const last = names.length - 1;
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const files = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="s${n}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_name, n) => relation(`s${n}`, 'worksheet', `worksheets/sheet${n}.xml`)).join('')}${relation('t', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000000000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/sheet${n}.xml`,
        sheetXml(sheets[name], n === last ? ranges : {}),
      ]),
    ),
    ...(ranges.links && {
      [`xl/worksheets/_rels/sheet${last}.xml.rels`]: `<Relationships>${Object.entries(ranges.links)
        .map(([ref, url]) => relation(ref, 'hyperlink', escaped(url)))
        .join('')}</Relationships>`,
    }),
  };
  const entries = Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2020-01-01' }));
}
