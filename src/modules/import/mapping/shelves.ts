import { Problem } from '../../../common/problems/problem.js';
import { digest } from '../../../common/text/digest.js';
import { refined } from '../../../platform/validation/rule.js';
import { aName, isId, tidyName } from '../../../platform/validation/text-rules.js';
import { readFolderId } from '../../export/own-format.js';
import { checkVisible, MAX_DEPTH } from '../../folders/folder.js';
import type { Shelf } from '../entry.js';
import type { Column } from './column-mapping.js';
import type { RowCells } from './row-cells.js';

const aNewName = refined(aName, checkVisible);

export const MAX_SHELVES = 100_000;

const namesOf = ({ name, parent }: Pick<Shelf, 'name' | 'parent'>): string =>
  (parent ? `${namesOf(parent)}\n` : '') + name.toLowerCase();

/** The shelves of one file, each held once however many rows name it. */
export class Shelves {
  private readonly byPath = new Map<string, Shelf>();

  constructor(private readonly descriptions?: Map<string, string>) {}

  /** The shelf at a path. Returns undefined and warns if the path is not valid for a folder. */
  at(row: RowCells, cell: Column, path: string[], exportedIds: string[] = []): Shelf | undefined {
    if (path.length > MAX_DEPTH) {
      row.leaveOut(cell, path.join('/'), `Folders nest at most ${MAX_DEPTH} levels deep.`);
      return undefined;
    }
    if (!path.every((name) => row.passes(cell, name, aNewName))) return undefined;
    return path.reduce<Shelf | undefined>(
      (parent, name, level) => this.under(parent, tidyName(name), readFolderId(exportedIds[level], name)),
      undefined,
    );
  }

  private under(parent: Shelf | undefined, name: string, exportedId: string | undefined): Shelf {
    const path = `${parent?.key ?? ''}/${name.toLowerCase()}`;
    let shelf = this.byPath.get(path);
    if (!shelf) {
      if (this.byPath.size === MAX_SHELVES)
        throw new Problem('too-large', `A file may name at most ${MAX_SHELVES} folders.`);
      shelf = {
        name,
        parent,
        key: digest(path, 12),
        exportedId: isId(exportedId) ? exportedId : undefined,
        description: this.descriptions?.get(namesOf({ name, parent })),
        entries: [],
      };
      this.byPath.set(path, shelf);
    }
    return shelf;
  }
}
