// The entry point of the child process that parses one file. It answers the first message with the header,
// and each later one with the next batch of records.
import { chunks } from '../../../common/collections/chunks.js';
import { Problem } from '../../../common/problems/problem.js';
import { MAX_FILE_BYTES, tooLargeUnpacked, unreadable } from '../errors.js';
import { type Warning, Warnings } from '../warnings.js';
import type { CsvRecord } from './csv.js';
import type { Table } from './formats/table.js';
import type { DocumentKind } from './signatures.js';

export interface ParseRequest {
  kind: DocumentKind;
  bytes: Uint8Array;
}

export type ParseResponse =
  { header: CsvRecord; warnings: Warning[] } | { refusal: Pick<Problem, 'code' | 'message' | 'errors'> };

const PARSERS: Record<
  DocumentKind,
  () => Promise<{ parse: (bytes: Buffer, warnings: Warnings) => Table | Promise<Table> }>
> = {
  xlsx: () => import('./formats/xlsx.js'),
  ris: () => import('./formats/ris.js'),
  bibtex: () => import('./formats/bibtex.js'),
  csl: () => import('./formats/csl.js'),
  bookmarks: () => import('./formats/bookmarks.js'),
  kindle: () => import('./formats/kindle.js'),
};
const CHARACTERS_PER_BATCH = 200_000;

const lengthOf = ({ cells }: CsvRecord): number => cells.reduce((sum, cell) => sum + cell.length, 0);

async function start({ kind, bytes }: ParseRequest): Promise<ParseResponse> {
  const { parse } = await PARSERS[kind]();
  const warnings = new Warnings();
  try {
    const { header, records } = await parse(
      Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
      warnings,
    );
    // A small file can expand greatly: an xlsx shared string or a BibTeX macro may be repeated in every row.
    if (records.reduce((sum, record) => sum + lengthOf(record), 0) > MAX_FILE_BYTES) throw tooLargeUnpacked();
    const batches = chunks(
      records,
      CHARACTERS_PER_BATCH,
      (record) => 100 + 10 * record.cells.length + lengthOf(record),
    );
    process.on('message', () => process.send?.(batches.next().value ?? []));
    return { header, warnings: warnings.list() };
  } catch (error) {
    const { code, message, errors } =
      error instanceof Problem ? error : unreadable(`The ${kind} file is damaged. Export it again.`);
    return { refusal: { code, message, errors } };
  }
}

// Ignore stop signals sent to the whole process group, since the server finishes its imports before it exits.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);

process.once(
  'message',
  (request: ParseRequest) => void start(request).then((response) => process.send?.(response)),
);
