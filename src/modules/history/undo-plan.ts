import { chunks } from '../../common/collections/chunks.js';
import { addTo, byId } from '../../common/collections/lists.js';
import { splitByBytes } from '../../core/libraries/byte-steps.js';
import type { Library } from '../../core/libraries/library.js';
import { isSameLife } from '../../core/resources/life.js';
import { fieldsOf } from '../../platform/validation/field.js';
import { type ChangeRow, fingerprintOfValues, valuesIn } from './change-rows.js';
import type { HistoryChangesRepository } from './history-changes.repository.js';
import type { ResourceKey } from './history.entity.js';
import type { StoredItem } from './history.repository.js';
import type { IdResolver } from './id-resolver.js';
import { keysIn, ResourceKeySet, referencesIn } from './references.js';
import { revert, type Reverted } from './revert.js';
import type { Referrer, Snapshot, Tracked, TrackedType, TrackedTypes } from './tracked.js';

const MAX_KEPT = 1000;
const IDS_PER_STEP = 1000;

/**
 * What an undo will bring back and what it will delete, worked out before anything is written.
 * Of an item that is undone already, it only brings back what had to wait for its id.
 */
export class UndoPlan {
  readonly toRestore = new ResourceKeySet();
  readonly toDelete = new ResourceKeySet();
  /** Whether something was kept for a reason that may pass: an id is in use, or a resource is deleted. */
  isRetryable = false;
  readonly isRepeat: boolean;
  /** Deleted by the item, and unable to come back while another resource has its id, or its container's. */
  private readonly waiting = new ResourceKeySet();
  private readonly notTakenBack = new Map<string, ResourceKey>();

  constructor(
    private readonly library: Library,
    private readonly item: StoredItem,
    private readonly types: TrackedTypes,
    private readonly changes: HistoryChangesRepository,
    private readonly idResolver: IdResolver,
  ) {
    this.isRepeat = item.undoing.kept !== undefined;
  }

  async build(): Promise<void> {
    const { library, item, isRepeat } = this;
    for (const tracked of this.types.all) {
      const steps = this.changes.inSteps(
        library,
        item.revision,
        tracked.type,
        isRepeat ? 'deleted' : undefined,
      );
      for await (const rows of steps) {
        const [created, deleted, removed] = ['created', 'deleted', 'removed'].map((wanted) =>
          rows.filter(({ action }) => action === wanted),
        ) as [ChangeRow[], ChangeRow[], ChangeRow[]];
        for (const row of removed) this.keep(row);
        await this.planCreated(tracked, created);
        await this.planDeleted(tracked, deleted);
      }
      await this.blockContents(tracked);
    }
    await this.keepReferenced();
    for (const named of item.undoing.kept ?? []) if (!this.toRestore.has(named)) this.keep(named);
  }

  get kept(): ResourceKey[] {
    return [...this.notTakenBack.values()];
  }

  keep({ type, id }: ResourceKey): void {
    if (this.notTakenBack.size < MAX_KEPT) this.notTakenBack.set(type + id, { type, id });
  }

  /** By id, what the undo makes of these changed resources. Those that do not exist are left out. */
  async revertAll(
    { fields }: Tracked,
    rows: ChangeRow[],
    current: Snapshot[],
  ): Promise<Map<string, Reverted>> {
    const statusOf = await this.idResolver.resolve(
      this.library,
      rows.flatMap((row) => keysIn(fields, row)),
    );
    const exists = ({ type, id }: ResourceKey): boolean =>
      this.toRestore.has({ type, id }) ||
      // An earlier step of the undo may have deleted it already.
      this.toDelete.has({ type, id }) ||
      statusOf({ type, id, revision: this.item.revision }).exists;
    const resources = byId(current);
    const reverted = new Map<string, Reverted>();
    for (const row of rows) {
      const resource = resources.get(row.id);
      if (isSameLife(resource, row))
        reverted.set(row.id, revert(fields, resource, row, { exists, isBlocked: this.waiting.has }));
    }
    return reverted;
  }

  private async planCreated({ fields, rows: repository }: Tracked, rows: ChangeRow[]): Promise<void> {
    const present = byId(await repository.livesOf(this.library, byId(rows).keys()));
    const touchedSince = new Map<string, ChangeRow>();
    for (const row of rows) {
      const stamp = present.get(row.id)?.stamp;
      if (stamp === this.item.stamp) this.toDelete.add(row);
      else if (stamp !== undefined) touchedSince.set(row.id, row);
    }
    const referencesOf = (resource: Snapshot) => referencesIn(fields, resource, this.item.revision);
    for await (const current of repository.findInSteps(this.library, touchedSince.keys())) {
      const statusOf = await this.idResolver.resolve(this.library, current.flatMap(referencesOf));
      for (const resource of current) {
        const row = touchedSince.get(resource.id) as ChangeRow;
        const isAsMade =
          isSameLife(resource, row) &&
          fingerprintOfValues(fields, resource) === row.newValues &&
          referencesOf(resource).every((reference) => statusOf(reference).exists);
        if (isAsMade) this.toDelete.add(row);
        else this.keep(row);
      }
    }
  }

  private async planDeleted({ rows: repository }: Tracked, rows: ChangeRow[]): Promise<void> {
    const inUse = await repository.existing(this.library, byId(rows).keys());
    const statusOf = await this.idResolver.resolve(this.library, rows);
    for (const row of rows) {
      const { exists, deletedIn } = statusOf(row);
      if (this.isRepeat && (exists || deletedIn.length > 1)) continue;
      if (exists) this.keep(row);
      else if (inUse.has(row.id)) this.wait(row);
      else this.toRestore.add(row);
    }
  }

  /** What was deleted inside a container that has to wait, isBlocked with it. */
  private async blockContents({ type, fields }: Tracked): Promise<void> {
    const { name } = fieldsOf(fields).find(({ container }) => container) ?? {};
    if (name === undefined || this.waiting.of(type).size === 0) return;
    const inside = new Map<unknown, string[]>();
    for await (const rows of this.changes.inSteps(this.library, this.item.revision, type, 'deleted'))
      for (const row of rows.filter(this.toRestore.has)) addTo(inside, valuesIn(row.oldValues)[name], row.id);
    // A set's loop also visits what is added during it.
    for (const container of this.waiting.of(type))
      for (const id of inside.get(container) ?? []) this.wait({ type, id });
  }

  private wait(named: ResourceKey): void {
    this.toRestore.of(named.type).delete(named.id);
    this.waiting.add(named);
    this.isRetryable = true;
    this.keep(named);
  }

  /** Nothing goes while something that stays refers to it. What is spared stays, and so may spare more. */
  private async keepReferenced(): Promise<void> {
    let spared = new ResourceKeySet();
    for (const { type } of this.types.all) {
      for (const ids of chunks(this.toDelete.of(type), IDS_PER_STEP)) {
        const holders = (await this.types.referrersOf(this.library, type, ids, this.item.revision)).filter(
          (holder) => !holder.type || !this.toDelete.has(holder as ResourceKey),
        );
        for (const { target } of await this.stillReferring(holders, type)) spared.add({ type, id: target });
      }
    }
    while (this.types.all.some(({ type }) => spared.of(type).size > 0)) spared = await this.spare(spared);
  }

  /** Gives what these refer to, and was to go. */
  private async spare(spared: ResourceKeySet): Promise<ResourceKeySet> {
    for (const { type } of this.types.all) {
      for (const id of spared.of(type)) {
        this.toDelete.of(type).delete(id);
        this.keep({ type, id });
      }
    }
    const next = new ResourceKeySet();
    for (const { type, fields, rows } of this.types.all) {
      for await (const resources of rows.findInSteps(this.library, spared.of(type))) {
        for (const resource of resources)
          for (const reference of referencesIn(fields, resource, resource.revision))
            if (this.toDelete.has(reference)) next.add(reference);
      }
    }
    return next;
  }

  /** The undo may itself take a reference away. */
  private async stillReferring(holders: Referrer[], targetType: TrackedType): Promise<Referrer[]> {
    const holding = holders.filter(({ type }) => !type);
    for (const tracked of this.types.all) {
      const { type, fields, rows } = tracked;
      const steps = splitByBytes(
        chunks(
          holders.filter((holder) => holder.type === type),
          IDS_PER_STEP,
        ),
        rows.measure(this.library),
        this.changes.measure(this.library, this.item.revision, type),
      );
      for await (const step of steps) {
        const found = await this.changes.find(
          this.library,
          this.item.revision,
          type,
          step.map(({ id }) => id),
        );
        const changed = found.filter(({ action }) => action === 'changed');
        const current = await rows.findMany(this.library, byId(changed).keys());
        const reverted = await this.revertAll(tracked, changed, current);
        const holds = ({ id, target }: Referrer): boolean => {
          const values = reverted.get(id)?.values;
          if (!values) return true;
          return referencesIn(fields, values, values.revision).some(
            (one) => one.type === targetType && one.id === target,
          );
        };
        holding.push(...step.filter(holds));
      }
    }
    return holding;
  }
}
