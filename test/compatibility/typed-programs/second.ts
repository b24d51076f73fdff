// A program as it was written for the second release. It is compiled, never run, and must not be adapted.
import type { components } from 'carrel';
import {
  type Answer,
  Carrel,
  CarrelError,
  type CarrelOptions,
  type Change,
  type Conflict,
  type Folder,
  type Group,
  type HistoryItem,
  type ImportOptions,
  type ImportReport,
  indexedDbStorage,
  type Local,
  memoryStorage,
  type Notice,
  type Patch,
  type Post,
  type Problem,
  type Reading,
  Replica,
  type ReplicaOptions,
  type ReplicaStorage,
  type Schemas,
  type StreamEvent,
  type StreamOptions,
} from 'carrel-client';

const options: CarrelOptions = {
  baseUrl: 'http://127.0.0.1:3000',
  group: undefined,
  token: ({ refresh }) => Promise.resolve(refresh ? 'new' : undefined),
  retries: 0,
  fetch: (request) => fetch(request),
};
const carrel: Carrel = new Carrel(options).in('club');
const params = { path: { id: 'dune' } };

export function explain(
  error: unknown,
): [number, boolean, string | undefined, Problem | undefined] | undefined {
  return error instanceof CarrelError ? [error.status, error.isFinal, error.code, error.problem] : undefined;
}

export function textOf(
  change: components['schemas']['Change'] | components['schemas']['PostChange'],
): string | null | undefined {
  if (change.type === 'post') return change.resource?.text;
  return change.type === 'folder' ? change.resource?.name : change.resource?.title;
}

export async function editAndUndo(): Promise<
  [Response, number | undefined, HistoryItem['kept'] | undefined]
> {
  const body: Schemas['ReadingPatch'] = {
    kind: 'passage',
    about: 'emma',
    positions: { week: 1, lent: null },
    attributes: { rating: 4 },
    deleted: false,
  };
  const { data, historyId, response }: Answer<Reading> = await carrel.PATCH('/readings/{id}', {
    params,
    body,
  });
  await carrel.DELETE('/readings/{id}', { params: { ...params, query: { permanent: true } } });
  return [response, data.positions.week, historyId ? (await carrel.undo(historyId)).data.kept : undefined];
}

export async function meet(): Promise<[Post, Group, Folder, boolean]> {
  const post = await carrel.PUT('/posts/{id}', {
    params,
    body: { about: 'dune', text: 'Good', progress: 30 },
  });
  await carrel.PUT('/invitations/{id}', { params, body: { group: 'club', role: 'commenter', once: true } });
  const invitation = await carrel.PATCH('/invitations/{id}', {
    params,
    body: { accepted: true, name: 'Ada' },
  });
  const [group, folder] = [
    await carrel.GET('/groups/{id}', { params }),
    await carrel.GET('/folders/{id}', { params }),
  ];
  await carrel.DELETE('/me');
  return [post.data, group.data, folder.data, invitation.data.accepted];
}

export async function count(signal: AbortSignal): Promise<number> {
  let sum = 0;
  for await (const { postCount } of carrel.list(
    '/readings',
    { where: ['rating>=4'], finished: true },
    signal,
  ))
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- It was optional in that release.
    sum += postCount ?? 0;
  for await (const { progress } of carrel.list('/posts', { latest: true, maxProgress: 40 }))
    sum += progress ?? 0;
  for await (const { counts } of carrel.list('/history', { reading: 'dune' })) sum += counts.changed;
  for await (const { readingCount } of carrel.list('/folders', { deleted: true })) sum += readingCount;
  for await (const { members } of carrel.list('/groups')) sum += members.length;
  for await (const { once } of carrel.list('/invitations', { group: 'club' })) sum += Number(once);
  return sum;
}

export async function copy(signal: AbortSignal): Promise<ImportReport> {
  const file: Blob = await carrel.export({ folder: ['week'] }, signal);
  const how: ImportOptions = { dryRun: true, dateOrder: 'dmy', privateNotes: true, charset: 'utf-8', signal };
  await carrel.import('Title\nEmma\n');
  await carrel.import(new Uint8Array());
  return (await carrel.in(undefined).import(file, how)).data;
}

export async function follow(
  signal: AbortSignal,
  show: (cursor: string, change?: Change) => void,
): Promise<void> {
  const from: StreamOptions = { since: 'now', types: ['reading', 'post'], signal };
  const events: AsyncGenerator<StreamEvent> = carrel.stream(from);
  for await (const event of events) {
    if (event.event === 'change') show(event.cursor, event.change);
    else if (event.event === 'ready') show(event.cursor);
  }
}

export const storages: ReplicaStorage[] = [
  memoryStorage(),
  indexedDbStorage('ada'),
  {
    load: () => Promise.resolve([['key', 1]]),
    save: (changes: Map<string, unknown>) => Promise.resolve(void changes.size),
  },
];

function detailOf(notice: Notice): unknown {
  if (notice.kind === 'conflict')
    return [notice.type, notice.id, notice.field, notice.base, notice.mine, notice.theirs];
  if (notice.kind === 'deleted') return notice.mine;
  if (notice.kind === 'not-deleted') return notice.id;
  if (notice.kind === 'merged') return notice.into;
  if (notice.kind === 'unlinked') return notice.missing.id;
  if (notice.kind === 'refused') return [notice.action, notice.mine, notice.problem?.code];
  return notice.gone.map(({ id }) => id);
}

export async function offline(): Promise<[number, Local<'reading'> | undefined, string[], unknown[]]> {
  const how: ReplicaOptions = { storage: memoryStorage(), resolve: ({ mine }: Conflict) => mine };
  const replica: Replica = await Replica.open(carrel, how);
  const unsubscribe: () => void = replica.subscribe(() => undefined);
  const patch: Patch<'reading'> = { notes: null, folders: { add: ['week'] } };
  await replica.create('folder', 'week', { name: 'Week' });
  await replica.edit('reading', 'dune', patch);
  await replica.delete('reading', 'emma');
  await replica.sync();
  for (const notice of replica.notices) await replica.dismiss(notice);
  unsubscribe();
  const names = replica.list('folder').map(({ name, pending }) => (pending ? `${name}*` : name));
  return [replica.pending, replica.get('reading', 'dune'), names, replica.notices.map(detailOf)];
}
