// Follows every group as an administrator, and prints whom it would tell of each reply.
// CARREL_URL=http://127.0.0.1:3000 TOKEN=<an administrator's> node examples/notifier.js state.json
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';

const file = process.argv[2] ?? 'notifier.json';
const groups = new Map(existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : []);

/** Undefined for what is gone, and for a cursor that has expired. */
async function request(path, accept = 'application/json') {
  const headers = { authorization: `Bearer ${process.env.TOKEN}`, accept };
  const response = await fetch(process.env.CARREL_URL + path, { headers });
  if (response.ok) return accept === 'application/json' ? response.json() : Readable.fromWeb(response.body);
  if (![404, 410].includes(response.status)) throw new Error(await response.text());
}

async function catchUp(group, activeAt) {
  const state = groups.get(group) ?? { told: {} };
  if (state.activeAt === activeAt) return;
  for (let more = true; more;) {
    const page = await request(`/changes?group=${group}&types=post${state.since ?? ''}`);
    if (!page && !state.since) return;
    for (const { id, resource: reply } of page?.items ?? []) {
      // An edit brings a reply into the feed again.
      if (!reply?.replyTo || state.told[id] === reply.createdAt) continue;
      const writer = (await request(`/posts/${reply.replyTo}?group=${group}`))?.createdBy;
      if (writer && writer !== reply.createdBy) console.log(`Tell ${writer} of reply ${id} in ${group}`);
      state.told[id] = reply.createdAt;
    }
    state.since = page && `&since=${page.cursor}`;
    more = page?.more ?? true;
  }
  // Saved after the telling, so a crash may repeat a message, but loses none.
  writeFileSync(`${file}.new`, JSON.stringify([...groups.set(group, { ...state, activeAt })]));
  renameSync(`${file}.new`, file);
}

async function follow(stream) {
  for await (const line of createInterface(stream)) {
    const { group, activeAt } = line.startsWith('data: ') ? JSON.parse(line.slice(6)) : {};
    if (group && activeAt) await catchUp(group, activeAt);
    // The stream tells of all that comes after `ready`, and the list of all that came before.
    for (let path = line === 'event: ready' && '/groups?all=true'; path;) {
      const { items, next } = await request(path);
      for (const item of items) await catchUp(item.id, item.activeAt);
      path = next && `/groups?all=true&cursor=${next}`;
    }
  }
}

for (;;) {
  await request('/groups?all=true', 'text/event-stream')
    .then((stream) => follow(stream.on('error', console.error)).finally(() => stream.destroy()))
    .catch(console.error);
  await sleep(1000);
}
