import { Injectable } from '@nestjs/common';
import { Semaphore } from '../../common/async/semaphore.js';
import { digest } from '../../common/text/digest.js';
import type { Caller } from '../../core/libraries/caller.js';
import { LibrariesService } from '../../core/libraries/libraries.service.js';
import { ItemLimit } from '../../core/writes/item-limit.js';
import { WritesService } from '../../core/writes/writes.service.js';
import { IMPORTS_BUSY } from './errors.js';
import { type Heading, isPrivate, type ColumnMapping } from './mapping/column-mapping.js';
import type { DateOrder } from './mapping/dates.js';
import { mapEntries } from './mapping/entries.js';
import type { Origin } from './matching/import-records.js';
import { MatchIndex } from './matching/match-index.js';
import { type Counts, EntryWriter, type ImportRun } from './merging/entry-writer.js';
import { lineBreaksIn } from './parsing/encoding.js';
import { parseFile } from './parsing/parse-file.js';
import type { Format } from './sources/source.js';
import type { Warning } from './warnings.js';

export interface Upload {
  /** Receives the body. It is lazy, so that a caller without permission is refused before the upload. */
  read: () => Promise<Buffer>;
  charset: string | undefined;
}

export interface ImportOptions {
  source?: string;
  dateOrder?: DateOrder;
  dryRun: boolean;
  privateNotes: boolean;
}

export interface ImportReport extends Counts {
  format: Format;
  columns: { name: string; keptAs: string | null }[];
  ignoredColumns: string[];
  warnings: Warning[];
}

/** The formats of which a reader is likely to have several unrelated files. */
const LIST_FORMATS = ['plain', 'bookmarks', 'ris', 'bibtex', 'csl'];

const LARGE_FILE = { bytes: 1_000_000, lines: 5000 };

/** Rolls back a dry run's transaction. A dry run does all the work, so its report is that of a real import. */
class DryRunRollback extends Error {
  constructor(readonly run: ImportRun) {
    super('dry run');
  }
}

@Injectable()
export class ImportService {
  // An import needs many times its file's size in memory, so few run at once. Small files have their own
  // queue, so that they do not wait behind a large one.
  private readonly largeFiles = new Semaphore({
    concurrency: 1,
    maxWaiting: 4,
    maxWaitMs: 60_000,
    refusal: IMPORTS_BUSY,
  });
  private readonly smallFiles = new Semaphore({
    concurrency: 4,
    maxWaiting: 100,
    maxWaitMs: 60_000,
    refusal: IMPORTS_BUSY,
  });

  constructor(
    private readonly libraries: LibrariesService,
    private readonly writes: WritesService,
    private readonly itemLimit: ItemLimit,
    private readonly writer: EntryWriter,
    private readonly index: MatchIndex,
  ) {}

  async import(caller: Caller, upload: Upload, options: ImportOptions): Promise<ImportReport> {
    await this.libraries.checkRole(caller, 'editor');
    const file = await upload.read();
    const isLarge =
      file.length > LARGE_FILE.bytes || lineBreaksIn(file.toString('latin1')) > LARGE_FILE.lines;
    return (isLarge ? this.largeFiles : this.smallFiles).run(() =>
      this.importFile(caller, file, upload.charset, options),
    );
  }

  private async importFile(
    caller: Caller,
    file: Buffer,
    charset: string | undefined,
    { source, dateOrder, dryRun, privateNotes }: ImportOptions,
  ): Promise<ImportReport> {
    const sheet = await parseFile(file, charset);
    const { format } = sheet.mapping.source;
    const key = source === undefined ? format : `${format}:${digest(source.normalize('NFC'))}`;
    const origin = { format, legacyFormat: sheet.legacy?.source.format, key };
    const omitPrivate = caller.group !== undefined && !privateNotes;
    const options = { dateOrder: dateOrder ?? sheet.dateOrder, omitPrivate };
    const entries = await mapEntries(sheet, options, await this.hasLegacyReadings(caller, origin));
    const { counts, warnings, losses } = await this.writes
      .write(
        caller,
        async (write) => {
          const run = await this.writer.write(write, origin, entries, sheet.warnings.copy());
          if (!dryRun) return run;
          this.itemLimit.check(write);
          throw new DryRunRollback(run);
        },
        { exclusive: true },
      )
      .catch((error: unknown) => {
        if (error instanceof DryRunRollback) return error.run;
        throw error;
      });
    if (source === undefined && losses.length > 0 && LIST_FORMATS.includes(format))
      warnings.add(
        losses.reduce((a, b) => Math.min(a, b)),
        null,
        lossWarning(losses.length),
      );
    return {
      format,
      ...counts,
      ...columnsOf(sheet.mapping, omitPrivate),
      warnings: warnings.list(),
    };
  }

  private async hasLegacyReadings(caller: Caller, { legacyFormat }: Origin): Promise<boolean> {
    if (legacyFormat === undefined) return false;
    return this.libraries.read(caller, (library) => this.index.hasLegacyRecords(library, legacyFormat));
  }
}

const lossWarning = (count: number): string =>
  `${count === 1 ? 'This reading has' : `This reading and ${count - 1} more have`} lost a folder or a value that an earlier file gave. If this file is another list, undo the import, and send it again with source=<its name>.`;

function columnsOf(
  { headings, others, keptAs }: ColumnMapping,
  omitPrivate: boolean,
): Pick<ImportReport, 'columns' | 'ignoredColumns'> {
  const placeOf = (heading: Heading): string | null =>
    omitPrivate && isPrivate(heading) ? null : (keptAs.get(heading.index) ?? null);
  return {
    columns: headings
      .filter(({ name }) => name !== '')
      .map((heading) => ({ name: heading.name, keptAs: placeOf(heading) })),
    ignoredColumns: others.map(({ name }) => name).filter(Boolean),
  };
}
