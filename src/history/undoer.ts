import { Injectable } from '@nestjs/common';
import { addTo, byId } from '../concurrency/lists.js';
import { oneAhead } from '../concurrency/one-ahead.js';
import type { LibraryWrite } from '../libraries/library.js';
import { type ChangeRow, snapshotIn } from './change-rows.js';
import { HistoryChangesRepository } from './history-changes.repository.js';
import type { Named, Parting } from './history.entity.js';
import type { StoredItem } from './history.repository.js';
import { cut, missingAmong, partingOf, referencesIn } from './references.js';
import { Rejoiner } from './rejoiner.js';
import { revert } from './revert.js';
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
  ) {}

  /** Gives what it has not wholly taken back. */
  async undo(write: LibraryWrite, item: StoredItem): Promise<Named[]> {
    const plan = await UndoPlan.of(write, item, this.types, this.changes);
    const undo: Undo = { write, item, plan, restored: new Map(), partings: [] };
    const applyFrom = async ([tracked, ...later]: Tracked[]): Promise<void> =>
      tracked?.applySteps(write, this.stepsFor(tracked, undo), () => applyFrom(later));
    await applyFrom(this.types.all);
    await this.rejoiner.rejoin(write, undo.restored, undo.partings);
    return plan.kept;
  }

  private async *stepsFor(tracked: Tracked, undo: Undo): AsyncGenerator<Step> {
    const { write, item, plan } = undo;
    const load = async (rows: ChangeRow[]) => {
      const [changed, going, coming] = [
        rows.filter(({ action }) => action === 'changed'),
        rows.filter(plan.going.has),
        rows.filter(plan.coming.has),
      ];
      const [current, later] = await Promise.all([
        tracked.rows.findMany(
          write,
          [...changed, ...going].map(({ id }) => id),
        ),
        this.changes.laterDeletions(
          write,
          item.revision,
          tracked.type,
          coming.map(({ id }) => id),
        ),
      ]);
      return { changed, going, coming, current, later };
    };
    // Each resource is in one step only, so no step changes what the next has loaded.
    for await (const { changed, going, coming, current, later } of oneAhead(
      this.changes.inSteps(write, item.revision, tracked.type),
      load,
    )) {
      const edits = [
        ...this.reverts(tracked, changed, byId(current), plan),
        ...this.restores(tracked, coming, later, undo),
      ];
      await this.leaveOutWhatIsGone(tracked, edits, undo);
      yield { current, edits: [...edits, ...going.map(({ id }): AnyEdit => ({ action: 'delete', id }))] };
    }
  }

  private reverts(
    { fields }: Tracked,
    rows: ChangeRow[],
    current: Map<string, Snapshot>,
    plan: UndoPlan,
  ): AnyEdit[] {
    return rows.flatMap((row): AnyEdit[] => {
      const resource = current.get(row.id);
      const reverted = resource?.createdAt === row.createdAt ? revert(fields, resource, row) : undefined;
      if (!reverted?.whole) plan.keep(row);
      return reverted ? [{ action: 'put', id: row.id, change: reverted.values, extra: reverted.extra }] : [];
    });
  }

  /** One that was restored and deleted again comes back as it last was, or the work in between would be lost. */
  private restores(
    { type, fields }: Tracked,
    rows: ChangeRow[],
    later: ChangeRow[],
    { restored }: Undo,
  ): AnyEdit[] {
    return rows.map((deletion): AnyEdit => {
      const { id, createdAt } = deletion;
      const row = later.findLast((other) => other.id === id && other.createdAt === createdAt) ?? deletion;
      addTo(restored, row.revision, { type, id });
      return { action: 'patch', id, change: {}, restores: snapshotIn(row, fields) };
    });
  }

  private async leaveOutWhatIsGone(
    tracked: Tracked,
    edits: AnyEdit[],
    { write, plan, partings }: Undo,
  ): Promise<void> {
    const { type, fields } = tracked;
    const named = edits.map((edit) => {
      const values = (edit.restores ?? edit.change) as Snapshot;
      return { edit, values, references: referencesIn(fields, values) };
    });
    const missing = await missingAmong(
      this.types,
      write,
      named.flatMap(({ references }) => references),
      plan.coming,
    );
    for (const { edit, values, references } of named) {
      for (const reference of references.filter(missing.has)) {
        if (edit.restores && !reference.field.container)
          partings.push(partingOf(tracked, { type, ...values }, values, reference));
        cut(values, reference);
        plan.keep({ type, id: edit.id });
      }
    }
  }
}
