import { Injectable } from '@nestjs/common';
import { chunks } from '../../common/collections/chunks.js';
import { byId } from '../../common/collections/lists.js';
import { Problem } from '../../common/problems/problem.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import type { JsonObject } from '../../platform/validation/merge-patch.js';
import { BrokenReferencesRepository, type PendingReference } from './broken-references.repository.js';
import { type ChangeRow, valuesIn } from './change-rows.js';
import { HistoryChangesRepository } from './history-changes.repository.js';
import type { ResourceKey, BrokenReference } from './history.entity.js';
import { IdResolver, type KeyAtRevision } from './id-resolver.js';
import { ResourceKeySet, brokenReferenceOf, referencesIn } from './references.js';
import { type AnyEdit, type Snapshot, type Tracked, TrackedTypes } from './tracked.js';

const REFERENCES_PER_STEP = 500;

/** Joins again what deletions have parted, once both ends are back. Until then a broken waits for the other end. */
@Injectable()
export class ReferenceRestorer {
  constructor(
    private readonly types: TrackedTypes,
    private readonly changes: HistoryChangesRepository,
    private readonly brokenReferences: BrokenReferencesRepository,
    private readonly idResolver: IdResolver,
  ) {}

  /**
   * `restored` is by the revision of the deletion that they came back from, and `own` is what they lacked.
   * Gives the ids of the resources that it has changed.
   */
  async restore(
    write: LibraryWrite,
    restored: Map<number, ResourceKey[]>,
    own: BrokenReference[],
  ): Promise<string[]> {
    const changed: string[] = [];
    const joinAll = async (brokenReferences: BrokenReference[]): Promise<void> => {
      for (const step of chunks(brokenReferences, REFERENCES_PER_STEP))
        changed.push(...(await this.join(write, step)));
    };
    await joinAll(own);
    for (const [revision, resources] of restored) {
      const back = new ResourceKeySet();
      for (const resource of resources) back.add(resource);
      await joinAll(await this.brokenReferences.take(write, revision, back.has));
      // What the deletion itself cut is in its item of the history.
      for (const tracked of this.types.all)
        for await (const rows of this.changes.inSteps(write, revision, tracked.type, 'changed'))
          await joinAll(rows.flatMap((row) => cutIn(tracked, row, back)));
    }
    return changed;
  }

  private async join(write: LibraryWrite, brokenReferences: BrokenReference[]): Promise<string[]> {
    const statusOf = await this.idResolver.resolve(write, brokenReferences.flatMap(endsOf));
    const ready: BrokenReference[] = [];
    const waiting: PendingReference[] = [];
    for (const broken of brokenReferences) {
      const absent = endsOf(broken).find((end) => !statusOf(end).exists);
      // One that lacks an end which is gone for good is dropped.
      const revision = absent && statusOf(absent).deletedIn.at(-1);
      if (!absent) ready.push(broken);
      else if (revision !== undefined) waiting.push({ awaited: { ...absent, revision }, reference: broken });
    }
    await this.brokenReferences.save(write, waiting);

    const changed: string[] = [];
    for (const tracked of this.types.all) {
      const own = ready.filter(({ holder }) => holder.type === tracked.type);
      const ids = new Set(own.map(({ holder }) => holder.id));
      for await (const step of tracked.rows.findInSteps(write, ids)) {
        const holders = byId(step);
        const patches = new Map<string, JsonObject>();
        for (const broken of own) {
          const holder = holders.get(broken.holder.id);
          if (holder) patches.set(holder.id, withJoined(patches.get(holder.id), holder, broken));
        }
        changed.push(...(await applyWhatFits(write, tracked, patches)));
      }
    }
    return changed;
  }
}

const endsOf = ({ holder, target, revision }: BrokenReference): KeyAtRevision[] =>
  [holder, target].map(({ type, id }) => ({ type, id, revision }));

/** The references to these resources that a change has taken away. */
function cutIn(tracked: Tracked, row: ChangeRow, back: ResourceKeySet): BrokenReference[] {
  const [before, after] = [valuesIn(row.oldValues), valuesIn(row.newValues)];
  return referencesIn(tracked.fields, before, row.revision)
    .filter(
      (reference) =>
        back.has(reference) &&
        !reference.field.container &&
        ![after[reference.field.name]].flat().includes(reference.id),
    )
    .map((reference) => brokenReferenceOf(tracked, row, before, reference));
}

/** Adds to a patch. A value that the holder has been given since stays. */
function withJoined(
  patch: JsonObject = {},
  holder: Snapshot,
  { field, target: { id }, entries }: BrokenReference,
): JsonObject {
  const value = holder[field];
  if (!Array.isArray(value)) return value === null ? { ...patch, [field]: id } : patch;
  if (value.includes(id)) return patch;
  const joined = {
    ...patch,
    [field]: { add: [...((patch[field] as { add: string[] } | undefined)?.add ?? []), id] },
  };
  for (const [name, entry] of Object.entries(entries))
    if (entry !== undefined) joined[name] = { ...(patch[name] as object), [id]: entry };
  return joined;
}

/** Leaves out the patches that would break a rule. */
async function applyWhatFits(
  write: LibraryWrite,
  tracked: Tracked,
  patches: Map<string, JsonObject>,
): Promise<string[]> {
  let edits = [...patches]
    .filter(([, change]) => Object.keys(change).length > 0)
    .map(([id, change]): AnyEdit => ({ action: 'patch', id, change, origin: { parameter: id } }));
  while (edits.length > 0) {
    try {
      await tracked.apply(write, edits);
      break;
    } catch (error) {
      const refused = new Set(
        error instanceof Problem ? error.errors?.map((one) => 'parameter' in one && one.parameter) : [],
      );
      if (!edits.some(({ id }) => refused.has(id))) throw error;
      edits = edits.filter(({ id }) => !refused.has(id));
    }
  }
  return edits.map(({ id }) => id);
}
