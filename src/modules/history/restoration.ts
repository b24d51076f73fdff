import { addTo, byId } from '../../common/collections/lists.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { type ChangeRow, type Deleted, snapshotIn } from './change-rows.js';
import type { ResourceKey, BrokenReference } from './history.entity.js';
import type { IdResolver } from './id-resolver.js';
import { removeReference, brokenReferenceOf, referencesIn } from './references.js';
import type { ReferenceRestorer } from './reference-restorer.js';
import type { Tracked } from './tracked.js';
import type { TrashRepository } from './trash.repository.js';

/** What one write brings back from the trash. Between `prepare` and `finish`, its edits have to be applied. */
export class Restoration {
  /** By the revision of the deletion that they came back from. */
  private readonly restored = new Map<number, ResourceKey[]>();
  private readonly brokenReferences: BrokenReference[] = [];
  private expected = new Map<string, { revision: number }>();

  constructor(
    private readonly write: LibraryWrite,
    private readonly tracked: Tracked,
    private readonly trash: TrashRepository,
    private readonly idResolver: IdResolver,
    private readonly referenceRestorer: ReferenceRestorer,
  ) {}

  /** Names resources that come back together, though `prepare` gets them in different steps. */
  expect(deletions: Pick<ChangeRow, 'id' | 'revision'>[]): void {
    this.expected = new Map(deletions.map(({ id, revision }) => [id, { revision }]));
  }

  /**
   * Gives each resource as its edit is to restore it, without the references that have to be joined afterwards.
   * Those in a field that the edit sets itself are dropped.
   */
  async prepare(
    rows: ChangeRow[],
    isSetAnew: (id: string, field: string) => boolean = () => false,
  ): Promise<Deleted[]> {
    const { type, fields } = this.tracked;
    const all = rows.map((row) => {
      const values = snapshotIn(row, fields);
      return { row, values, references: referencesIn(fields, values, row.revision) };
    });
    const statusOf = await this.idResolver.resolve(
      this.write,
      all.flatMap(({ references }) => references),
    );
    const toRestore = byId(rows);
    for (const { row, values, references } of all) {
      addTo(this.restored, row.revision, { type, id: row.id });
      for (const reference of references) {
        const { name, container } = reference.field;
        const { exists, deletedIn } = statusOf(reference);
        const alongside =
          reference.type === type
            ? (toRestore.get(reference.id) ?? this.expected.get(reference.id))
            : undefined;
        const isThere = exists || (alongside && deletedIn.includes(alongside.revision));
        // A single reference is joined afterwards, where one that breaks a rule can be left out.
        if (isThere && (container || Array.isArray(values[name]))) continue;
        if (!container && !isSetAnew(row.id, name))
          this.brokenReferences.push(brokenReferenceOf(this.tracked, row, values, reference));
        removeReference(values, reference);
      }
    }
    return all.map(({ values }) => values);
  }

  /** The same for those of these ids that are in the trash. */
  async prepareIds<Resource>(ids: string[]): Promise<Deleted<Resource>[]> {
    const rows = await this.trash.findWhole(this.write, this.tracked.type, ids);
    return (await this.prepare(rows)) as Deleted<Resource>[];
  }

  /** The length of the values of those that are in the trash. */
  async sizesOf(ids: string[]): Promise<Map<string, number>> {
    const found = await this.trash.find(this.write, this.tracked.type, ids);
    return new Map(found.map(({ id, size }) => [id, size]));
  }

  /** Gives the ids of the resources that it has changed. */
  finish(): Promise<string[]> {
    return this.referenceRestorer.restore(this.write, this.restored, this.brokenReferences);
  }
}
