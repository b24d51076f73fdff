import { chunks } from '../concurrency/chunks.js';
import { byId } from '../concurrency/lists.js';
import type { Library } from '../libraries/library.js';
import { type ChangeRow, fingerprintOfValues } from './change-rows.js';
import type { HistoryChangesRepository } from './history-changes.repository.js';
import type { Named } from './history.entity.js';
import type { StoredItem } from './history.repository.js';
import { NamedSet, referencesIn } from './references.js';
import { revert } from './revert.js';
import type { Holder, Tracked, TrackedType, TrackedTypes } from './tracked.js';

const MAX_KEPT = 1000;
const IDS_PER_STEP = 1000;

/** What an undo will bring back and what it will delete, worked out before anything is written. */
export class UndoPlan {
  readonly coming = new NamedSet();
  readonly going = new NamedSet();
  private readonly notTakenBack = new Map<string, Named>();

  private constructor(
    private readonly library: Library,
    private readonly item: StoredItem,
    private readonly types: TrackedTypes,
    private readonly changes: HistoryChangesRepository,
  ) {}

  static async of(
    library: Library,
    item: StoredItem,
    types: TrackedTypes,
    changes: HistoryChangesRepository,
  ): Promise<UndoPlan> {
    const plan = new UndoPlan(library, item, types, changes);
    // Only a later write can have touched what this one left, or made something refer to it.
    const isLatest = library.state.revision === item.revision;
    for (const tracked of types.all) {
      for await (const rows of changes.inSteps(library, item.revision, tracked.type))
        await plan.consider(
          tracked,
          rows,
          isLatest ? plan.stampsLeftBy(rows) : await plan.stampsNow(tracked, rows),
        );
    }
    if (!isLatest) await plan.spareWhatIsHeld();
    return plan;
  }

  get kept(): Named[] {
    return [...this.notTakenBack.values()];
  }

  keep({ type, id }: Named): void {
    if (this.notTakenBack.size < MAX_KEPT) this.notTakenBack.set(type + id, { type, id });
  }

  private stampsLeftBy(rows: ChangeRow[]): Map<string, string> {
    return new Map(rows.filter(({ action }) => action === 'created').map(({ id }) => [id, this.item.stamp]));
  }

  private stampsNow({ rows: repository }: Tracked, rows: ChangeRow[]): Promise<Map<string, string>> {
    return repository.stampsOf(
      this.library,
      rows.filter(({ action }) => action !== 'changed').map(({ id }) => id),
    );
  }

  /** `stamps` has those of the created and the deleted that exist. */
  private async consider(
    { fields, rows: repository }: Tracked,
    rows: ChangeRow[],
    stamps: Map<string, string>,
  ): Promise<void> {
    const touchedSince: ChangeRow[] = [];
    for (const row of rows) {
      const stamp = stamps.get(row.id);
      if (row.action === 'removed' || (row.action === 'deleted' && stamp !== undefined)) this.keep(row);
      else if (row.action === 'deleted') this.coming.add(row);
      else if (row.action === 'created' && stamp === this.item.stamp) this.going.add(row);
      else if (row.action === 'created' && stamp !== undefined) touchedSince.push(row);
    }
    const current = byId(
      await repository.findMany(
        this.library,
        touchedSince.map(({ id }) => id),
      ),
    );
    for (const row of touchedSince) {
      const resource = current.get(row.id);
      if (resource?.createdAt === row.createdAt && fingerprintOfValues(fields, resource) === row.newValues)
        this.going.add(row);
      else this.keep(row);
    }
  }

  /** Nothing goes while something that stays refers to it. What is spared stays, and so may spare more. */
  private async spareWhatIsHeld(): Promise<void> {
    let spared = new NamedSet();
    for (const { type } of this.types.all) {
      for (const ids of chunks(this.going.of(type), IDS_PER_STEP)) {
        const holders = (await this.types.holdersOf(this.library, type, ids, this.item.revision)).filter(
          (holder) => !holder.type || !this.going.has(holder as Named),
        );
        for (const { target } of await this.stillHolding(holders, type)) spared.add({ type, id: target });
      }
    }
    while (this.types.all.some(({ type }) => spared.of(type).size > 0)) spared = await this.spare(spared);
  }

  /** Gives what these refer to, and was to go. */
  private async spare(spared: NamedSet): Promise<NamedSet> {
    for (const { type } of this.types.all) {
      for (const id of spared.of(type)) {
        this.going.of(type).delete(id);
        this.keep({ type, id });
      }
    }
    const next = new NamedSet();
    for (const { type, fields, rows } of this.types.all) {
      for (const ids of chunks(spared.of(type), IDS_PER_STEP)) {
        for (const resource of await rows.findMany(this.library, ids))
          for (const reference of referencesIn(fields, resource))
            if (this.going.has(reference)) next.add(reference);
      }
    }
    return next;
  }

  /** The undo may itself take a reference away. */
  private async stillHolding(holders: Holder[], targetType: TrackedType): Promise<Holder[]> {
    const holding = holders.filter(({ type }) => !type);
    for (const { type, fields, rows } of this.types.all) {
      for (const step of chunks(
        holders.filter((holder) => holder.type === type),
        IDS_PER_STEP,
      )) {
        const found = await this.changes.find(
          this.library,
          this.item.revision,
          type,
          step.map(({ id }) => id),
        );
        const changes = byId(found.filter(({ action }) => action === 'changed'));
        const current = byId(await rows.findMany(this.library, changes.keys()));
        const holds = ({ id, target }: Holder): boolean => {
          const [row, resource] = [changes.get(id), current.get(id)];
          if (!row || resource?.createdAt !== row.createdAt) return true;
          return referencesIn(fields, revert(fields, resource, row).values).some(
            (one) => one.type === targetType && one.id === target,
          );
        };
        holding.push(...step.filter(holds));
      }
    }
    return holding;
  }
}
