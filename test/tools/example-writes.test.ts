import type { Page } from 'playwright-core';
import { range } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { button, expectAccessible, openWindow, shows } from './support/browser.js';
import {
  chooseFile,
  closed,
  club,
  confirm,
  follow,
  holdWrites,
  link,
  mark,
  PHONE,
  setHidden,
  signIn,
  useExample,
} from './support/example.js';

useExample();

const lists = (page: Page, ...titles: string[]) => shows(page, '.rows h3', titles);
const toast = (page: Page, text: string) => shows(page, '.toast span', [text]);
const FAILURE = { status: 500, headers: { 'access-control-allow-origin': '*' } };

it("shows the reader's own progress, post and edit from the answers alone", async () => {
  const { ada, dune } = await club();
  await ada.ok('PUT', '/posts/start', { about: 'dune', progress: 20 });
  const page = await signIn(ada, dune);
  await page.getByLabel('not yet at 20%').waitFor();
  await page.route(/\?/, (route) =>
    route.request().method() === 'GET' ? route.fulfill(FAILURE) : route.continue(),
  );
  await setHidden(page, true);
  await mark(page, 100);
  await page.getByLabel('Your post').fill('He wins');
  await button(page, 'Post').click();
  await shows(page, '.posts .text', ['He wins']);
  expect(await ada.ids('/posts?maxProgress=30')).toEqual(['start']);
  await button(page, 'Edit').click();
  await page.getByLabel('Title').fill('Dune I');
  await confirm(page, 'Save');
  await shows(page, '.panel h2', ['Dune I']);
});

it('takes each of several quick presses as the reader sees it, without the stream', async () => {
  const { ada, top } = await club();
  await ada.folders('a');
  await ada.ok('PATCH', '/readings', {
    put: ['A', 'B', 'C', 'D'].map((id) => ({
      id,
      title: id,
      folders: ['a'],
      attributes: { options: ['Yes', 'No'] },
    })),
  });
  await ada.ok('PUT', '/marks/vote?about=A', { value: 'Yes' });
  const page = await signIn(ada, `${top}&folder=a&reading=A`);
  await shows(page, '.vote [aria-pressed=true]', ['Yes 1 vote']);
  await setHidden(page, true);
  const release = await holdWrites(page, /\/(marks|readings)/);
  let votes = 0;
  page.on('response', (response) => response.url().includes('/marks/vote') && votes++);
  for (const name of ['No 0 votes', 'Yes 1 vote', 'Move A down', 'Move A down', 'Move A down'])
    await button(page, name).click();
  release();
  await eventually(async () =>
    expect([votes, await ada.order('/readings?folder=a&sort=position')]).toEqual([2, ['B', 'C', 'D', 'A']]),
  );
  expect(await ada.all('/marks?name=vote')).toMatchObject([{ value: 'Yes' }]);
  await lists(page, 'B', 'C', 'D', 'A');
  await button(page, 'Delete').click();
  await lists(page, 'B', 'C', 'D');
});

it.each(['posts', 'changes', 'readings'])(
  'is not "Live" while /%s fails, and then catches up',
  async (path) => {
    const { ada, ben, dune } = await club();
    const page = await signIn(ada, dune);
    await page.getByLabel('Your post').waitFor();
    await page.route(`**/${path}?*`, (route) => route.fulfill(FAILURE));
    await ben.ok('PUT', '/posts/new', { about: 'dune', text: 'Here' });
    await page.getByText('Connecting').waitFor();
    await page.unrouteAll();
    await shows(page, '.live, .facts:not(:empty), .posts .text', ['Live', '1 post', 'Here']);
  },
);

it('leaves posts where they are in the book after an edit or a deletion, and readable on a phone', async () => {
  const { ada, ben, dune } = await club();
  await ada.ok('PUT', '/posts/early', { about: 'dune', text: 'Tpyo', progress: 10 });
  await ada.ok('PUT', '/posts/now', { about: 'dune', progress: 80 });
  await ben.ok('PUT', '/posts/end', { about: 'dune', text: 'He wins', progress: 100 });
  await ben.ok('PUT', '/posts/how', { about: 'dune', text: 'By a duel', replyTo: 'end' });
  for (const n of range(20))
    await ben.ok('PUT', `/posts/r${n}`, {
      about: 'dune',
      text: 'Harmless',
      replyTo: n ? `r${n - 1}` : 'early',
    });
  const page = await signIn(ada, dune, PHONE);
  await button(page, 'Edit post').click();
  await page.getByLabel('Text').fill('Typo');
  await confirm(page, 'Save');
  await closed(page);
  expect(await ada.ids('/posts?maxProgress=10&root=true')).toEqual(['early']);
  expect((await page.locator('.posts .text').last().boundingBox())?.width).toBeGreaterThan(280);
  await expectAccessible(page);
  for (const id of ['early', 'end']) await ada.ok('DELETE', `/posts/${id}`);
  await shows(page, '.posts :is(.text, .spoiler)', ['Show spoiler', ...Array(20).fill('Harmless')]);
});

async function startImport(page: Page, name: string, text: string) {
  await button(page, 'Import').click();
  await chooseFile(page, name, text);
  await page.getByText('Read as').waitFor();
  await confirm(page, 'Import');
}

it('keeps the folders of two sheets apart', async () => {
  const { ada, top } = await club();
  const page = await signIn(ada, top);
  for (const name of ['A', 'B']) {
    await startImport(page, `${name}.csv`, `Title,Folder\nKim,${name}`);
    await button(page, 'Done').click();
  }
  await shows(page, 'nav a:has(bdi)', ['A 1', 'B 1']);
});

it.each([
  ['request', 'Nothing was imported.'],
  ['answer', 'Undone.'],
] as const)('cancels an import whose %s is on its way', async (what, message) => {
  const { ada, top } = await club();
  const page = await signIn(ada, top, PHONE);
  const release = await holdWrites(page, /^(?!.*dryRun).*source=/, what);
  await startImport(page, 'a.csv', 'Title\nKim');
  await expectAccessible(page);
  if (what === 'answer') await page.getByText('Kim').waitFor();
  await confirm(page, 'Cancel');
  if (what === 'request') await toast(page, message);
  const answered = page.waitForResponse(/source=/);
  release();
  await answered;
  await toast(page, message);
  expect(await ada.ids('/readings')).toHaveLength(2);
});

it('names in the history what was deleted, and says when an undo did nothing', async () => {
  const { ada, top } = await club();
  await ada.folders('term', 'term/inner');
  await ada.ok('DELETE', '/folders/term?recursive=true');
  await ada.ok('PUT', '/readings/a', { kind: 'passage', title: 'One', about: 'emma' });
  await ada.ok('DELETE', '/readings/emma');
  for (const notes of ['Old', 'New']) await ada.ok('PATCH', '/readings/dune', { notes });
  const page = await signIn(ada, `${top}&view=history`);
  for (const name of ['Emma', 'term'])
    await page.getByText(`deleted “${name}”, affecting 1 other item`).waitFor();
  await button(page, 'Undo').nth(1).click();
  await toast(page, 'Nothing was undone: it has been changed since.');
  await shows(page, '[aria-label=History] li > span', ['Nothing to undo']);
  await expectAccessible(page);
});

it("shows a Kindle's highlights by their words, in the book's order", async () => {
  const { ada, top } = await club();
  const page = await signIn(ada, top);
  const clippings = [900, 80, 1000].map(
    (at) =>
      `Kim (Rudyard Kipling)\n- Your Highlight on Location ${at}-${at + 2} | Added on Monday, March 4, 2024 9:00:00 PM\n\nWords at ${at}\n==========\n`,
  );
  await startImport(page, 'My Clippings.txt', clippings.join(''));
  await button(page, 'Done').click();
  await follow(page, 'Kim');
  await shows(page, '.parts a', ['Words at 80', 'Words at 900', 'Words at 1000']);
  await expectAccessible(page);
  await page.locator('.parts a').first().click();
  await page.getByRole('heading', { level: 2, name: 'Words at 80' }).waitFor();
  await page.getByLabel('Your post').fill('Well put');
  await button(page, 'Post').click();
  await shows(page, '.posts .text', ['Well put']);
  await shows(await signIn(ada, '?'), '[aria-label="Latest posts"] a', ['You wrote about a passage']);
});

it('keeps the order of a folder that has a sub-folder, also behind a public link until that is revoked', async () => {
  const { ada, top } = await club();
  await ada.folders('term', 'term/inner');
  const patch = ['emma', 'dune'].map((id, term) => ({
    id,
    folders: ['term'],
    positions: { term },
    notes: 'Ours',
  }));
  await ada.ok('PATCH', '/readings', { patch });
  const page = await signIn(ada, top, PHONE);
  await button(page, 'Menu').click();
  await link(page, 'term').click();
  await lists(page, 'Emma', 'Dune');
  await expectAccessible(page);
  await button(page, 'Public link').click();
  await confirm(page, 'Make link');
  const visitor = await openWindow(await page.getByLabel('Whoever has this link').inputValue(), ...PHONE);
  await shows(visitor, 'section > *', ['term', 'Emma', 'Dune', 'inner']);
  for (const one of [page, visitor]) await expectAccessible(one);
  await confirm(page, 'Revoke link');
  await closed(page);
  await visitor.reload();
  await shows(visitor, '[role=alert]', ['This link no longer works.']);
});
