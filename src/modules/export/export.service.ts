import { Injectable } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import { chunks } from '../../common/collections/chunks.js';
import { refuseParameter } from '../../common/problems/problem.js';
import { STEP } from '../../core/libraries/byte-steps.js';
import type { Caller } from '../../core/libraries/caller.js';
import { LibrariesService } from '../../core/libraries/libraries.service.js';
import type { Library } from '../../core/libraries/library.js';
import type { Position } from '../../core/pagination/paging.js';
import type { FolderNode } from '../folders/folder.js';
import { FoldersRepository } from '../folders/folders.repository.js';
import type { ReadingSearch } from '../readings/listing/filter.js';
import { ReadingListsService } from '../readings/listing/reading-lists.service.js';
import { effortOf, type Selection, selectionOf } from '../readings/listing/selection.js';
import { presentReading, type Reading, type StoredReading } from '../readings/reading.js';
import { EXPORT_COLUMNS, guard, writeFolderId, writeList, writeObject, writePaths } from './own-format.js';

/** Excel takes a file for UTF-8 only if it starts with a byte-order mark. */
const HEAD = `\ufeff${EXPORT_COLUMNS.join()}\r\n`;

const CSV = { quoted: true, record_delimiter: 'windows' } as const;

export interface Export {
  etag: string;
  /** The file in parts. No database connection is held between two parts. */
  parts: AsyncIterator<string>;
}

@Injectable()
export class ExportService {
  constructor(
    private readonly libraries: LibrariesService,
    private readonly lists: ReadingListsService,
    private readonly folders: FoldersRepository,
  ) {}

  async start(caller: Caller, search: ReadingSearch): Promise<Export> {
    if (search.deleted) refuseParameter('deleted', 'The trash cannot be exported.');
    const selection = selectionOf(caller, search);
    const stamp = await this.libraries.read(caller, async (library) => {
      await this.lists.checkReferences(library, selection);
      return library.state.stamp;
    });
    return { etag: selection.paging.etag(`${stamp} csv`), parts: this.parts(caller, selection) };
  }

  private async *parts(caller: Caller, selection: Selection): AsyncGenerator<string> {
    yield HEAD;
    let after: Position | undefined;
    do {
      const { lines, next } = await this.libraries.read(
        caller,
        (library) => this.step(library, selection, after),
        effortOf(selection),
      );
      for (const part of chunks(lines, STEP.bytes, ({ length }) => length)) yield part.join('');
      after = next;
    } while (after);
  }

  private async step(
    library: Library,
    selection: Selection,
    after: Position | undefined,
  ): Promise<{ lines: Iterable<string>; next: Position | undefined }> {
    const { rows: readings, next } = await this.lists.page(library, selection, {
      after,
      limit: STEP.rows,
    });
    const nodes = await this.folders.withAncestors(
      library,
      readings.flatMap(({ folders }) => folders),
    );
    const folders = new Map(nodes.map((node) => [node.id, node]));
    const pathTo = (id: string | null): FolderNode[] => {
      const folder = id === null ? undefined : folders.get(id);
      return folder ? [...pathTo(folder.parent), folder] : [];
    };
    return { lines: linesOf(readings, pathTo), next };
  }
}

/** Yields one line at a time, since folder paths can make a line a thousand times as long as its reading. */
function* linesOf(readings: StoredReading[], pathTo: (id: string) => FolderNode[]): Generator<string> {
  for (const reading of readings)
    yield stringify([cellsOf(presentReading(reading), reading.folders.map(pathTo))], CSV);
}

function cellsOf(reading: Reading, paths: FolderNode[][]): string[] {
  const texts: Record<(typeof EXPORT_COLUMNS)[number], string | null> = {
    ...reading,
    authors: writeList(reading.authors),
    positions: writeObject(reading.positions),
    attributes: writeObject(reading.attributes.parse()),
    folders: writePaths(paths.map((path) => path.map(({ name }) => name))),
    folderIds: writePaths(paths.map((path) => path.map(({ id, name }) => writeFolderId(id, name)))),
  };
  return EXPORT_COLUMNS.map((column) => guard(texts[column]));
}
