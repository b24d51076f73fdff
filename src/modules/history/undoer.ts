import { Injectable } from '@nestjs/common';
import { prefetch } from '../../common/async/prefetch.js';
import { addTo, byId } from '../../common/collections/lists.js';
import { splitByBytes } from '../../core/libraries/byte-steps.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { fieldsOf } from '../../platform/validation/field.js';
import {
  changeOnTop,
  type ChangeRow,
  type Deleted,
  lastSeenIn,
  snapshotIn,
  valuesIn,
} from './change-rows.js';
import { HistoryChangesRepository } from './history-changes.repository.js';
import type { Named, Parting } from './history.entity.js';
import type { StoredItem } from './history.repository.js';
import { Lives, type Mention } from './lives.js';
import { cut, partingOf, type Reference, referencesIn } from './references.js';
import { Rejoiner } from './rejoiner.js';
import { type AnyEdit, type Snapshot, type Step, type Tracked, TrackedTypes } from './tracked.js';
import { UndoPlan } from './undo-plan.js';

/** One undo under way. */
interface Undo {
  write: LibraryWrite;
  item: StoredItem;
  plan: UndoPlan;
  /** By the revision of the deletion that they came back from. */
  restored: Map<number, Named[]>;
  partings: Parting[];
}

/** Takes back one item of the history, as an ordinary write. */
@Injectable()
export class Undoer {
  constructor(
    private readonly types: TrackedTypes,
    private readonly changes: HistoryChangesRepository,
    private readonly rejoiner: Rejoiner,
    private readonly lives: Lives,
  ) {}

  async undo(write: LibraryWrite, item: StoredItem): Promise<Pick<UndoPlan, 'kept' | 'isHindered'>> {
    const plan = new UndoPlan(write, item, this.types, this.changes, this.lives);
    await plan.workOut();
    const undo: Undo = { write, item, plan, restored: new Map(), partings: [] };
    const applyFrom = async ([tracked, ...later]: readonly Tracked[]): Promise<void> =>
      tracked?.applySteps(write, this.stepsFor(tracked, undo), () => applyFrom(later));
    await applyFrom(this.types.all);
    await this.rejoiner.rejoin(write, undo.restored, undo.partings);
    return plan;
  }

  private async *stepsFor(tracked: Tracked, undo: Undo): AsyncGenerator<Step> {
    const { write, item, plan } = undo;
    const load = async (rows: ChangeRow[]) => {
      const [changed, going] = [
        rows.filter(({ action }) => action === 'changed'),
        rows.filter(plan.going.has),
      ];
      const current = await tracked.rows.findMany(write, byId([...changed, ...going]).keys());
      return { changed, going, coming: rows.filter(plan.coming.has), current };
    };
    const steps = splitByBytes(
      this.changes.inSteps(write, item.revision, tracked.type, plan.isRepeat ? 'deleted' : undefined),
      tracked.rows.measure(write),
      ...(item.deleted > 0 ? [this.changes.measureLaterDeletions(write, item.revision, tracked.type)] : []),
    );
    // Each resource is in one step only, so no step changes what the next has loaded.
    for await (const { changed, going, coming, current } of prefetch(steps, load)) {
      const edits = [
        ...(await this.reverts(tracked, changed, current, plan)),
        ...(await this.restores(tracked, await this.lastDeletions(write, tracked, coming), undo)),
        ...(await this.deletes(tracked, going, current, plan)),
      ];
      yield { current, edits };
    }
  }

  private async reverts(
    tracked: Tracked,
    rows: ChangeRow[],
    current: Snapshot[],
    plan: UndoPlan,
  ): Promise<AnyEdit[]> {
    const all = await plan.revertAll(tracked, rows, current);
    return rows.flatMap((row): AnyEdit[] => {
      const reverted = all.get(row.id);
      if (!reverted?.whole) plan.keep(row);
      plan.isHindered ||= !reverted || reverted.lacks;
      return reverted ? [{ action: 'put', id: row.id, change: reverted.values, extra: reverted.extra }] : [];
    });
  }

  /** One that the item has restored goes back to the trash without what the item has changed in it. */
  private async deletes(
    tracked: Tracked,
    rows: ChangeRow[],
    current: Snapshot[],
    plan: UndoPlan,
  ): Promise<AnyEdit[]> {
    const all = await plan.revertAll(
      tracked,
      rows.flatMap((row) => changeOnTop(row) ?? []),
      current,
    );
    return rows.map(({ id }): AnyEdit => {
      const reverted = all.get(id);
      return { action: 'delete', id, trashedAs: reverted && { ...reverted.values, ...reverted.extra } };
    });
  }

  /** One that was restored and deleted again comes back as it last was, or the work in between would be lost. */
  private async lastDeletions(
    write: LibraryWrite,
    { type }: Tracked,
    rows: ChangeRow[],
  ): Promise<ChangeRow[]> {
    const fateOf = await this.lives.trace(write, rows);
    const later = new Map<number, string[]>();
    for (const row of rows) {
      const revision = fateOf(row).deletedIn.at(-1) ?? row.revision;
      if (revision > row.revision) addTo(later, revision, row.id);
    }
    const found = await Promise.all(
      [...later].map(([revision, ids]) => this.changes.find(write, revision, type, ids)),
    );
    return [...byId([...rows, ...found.flat()]).values()];
  }

  private async restores(
    tracked: Tracked,
    rows: ChangeRow[],
    { write, item, plan, restored, partings }: Undo,
  ): Promise<AnyEdit[]> {
    const { type, fields } = tracked;
    const all = rows.map((row) => {
      const trashed = snapshotIn(row, fields);
      // A redo changes again what the restore had changed.
      const values = row.revision === item.revision && row.newValues ? lastSeenIn(row, fields) : trashed;
      return { row, trashed, values };
    });
    const referencesOf = (values: Deleted): Reference[] => referencesIn(fields, values, values.deletedIn);
    const references = all.flatMap(({ trashed, values }) =>
      [...new Set([trashed, values])].flatMap(referencesOf),
    );
    const inItem = ({ type, id }: Named): Mention => ({ type, id, revision: item.revision });
    const fateOf = await this.lives.trace(write, [
      ...references,
      ...references.filter(plan.coming.has).map(inItem),
    ]);
    const willBeThere = (reference: Reference): boolean => {
      const { exists, deletedIn } = fateOf(reference);
      if (exists) return !plan.going.has(reference);
      // A later deletion may name another resource than the one of that id that is coming.
      return plan.coming.has(reference) && deletedIn.at(-1) === fateOf(inItem(reference)).deletedIn.at(-1);
    };
    const missingIn = (values: Deleted): Reference[] =>
      referencesOf(values).filter((one) => !willBeThere(one));
    return all.map(({ row, trashed, values }): AnyEdit => {
      for (const reference of missingIn(values)) {
        if (!reference.field.container) partings.push(partingOf(tracked, row, values, reference));
        cut(values, reference);
        plan.keep(row);
      }
      for (const reference of missingIn(trashed)) cut(trashed, reference);
      addTo(restored, row.revision, { type, id: row.id });
      const extras = Object.keys(valuesIn(row.newValues)).filter(
        (name) => !fieldsOf(fields).some((field) => field.name === name),
      );
      const extra = Object.fromEntries(extras.map((name) => [name, values[name]]));
      return values === trashed
        ? { action: 'patch', id: row.id, change: {}, restores: trashed }
        : { action: 'put', id: row.id, change: values, extra, restores: trashed };
    });
  }
}
