import { fork } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { range } from '../support/client.js';
import { freePort } from '../support/ports.js';
import { api, server, useServer } from '../support/server.js';
import { button, expectAccessible, openWindow, shows, startExample, useBrowser } from './support/browser.js';

useBrowser();
useServer();

it('has an example with a sample club and two readers, also on a phone', async () => {
  const { pageUrl, stop } = await startExample();
  try {
    const page = await openWindow(`${pageUrl}/?group=sample&folder=week1&reading=frankenstein`);
    await button(page, 'Show spoiler').waitFor();
    await page.locator('.live.on').waitFor();
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
    await button(page, 'Be Ben').click();
    await page.getByText('it is the creature who mourns').waitFor();

    const phone = await openWindow(`${pageUrl}/?group=sample`, 375, 667);
    const fourth = await phone.locator('.reading').nth(3).boundingBox();
    expect(fourth?.y).toBeLessThan(600);
    expect(await phone.evaluate('document.documentElement.scrollWidth')).toBe(375);
    await expectAccessible(phone);
    await button(phone, 'Menu').click();
    await phone.getByRole('link', { name: 'Week 2' }).click();
    await shows(phone, '.rows h3:visible', ['Middlemarch', 'Jane Eyre']);
  } finally {
    await stop();
  }
});

it('has an example that signs in through an OpenID provider', async () => {
  const [port, WEB_PORT] = [String(await freePort()), String(await freePort())];
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
  const provider = fork(
    'test/support/oidc-provider.js',
    [port, JSON.stringify([key]), `http://127.0.0.1:${WEB_PORT}/`],
    { silent: true },
  );
  await once(provider, 'message');
  const { pageUrl, stop } = await startExample({
    WEB_PORT,
    OIDC_ISSUER: `http://127.0.0.1:${port}`,
    OIDC_AUDIENCE: 'https://carrel.example',
  });
  try {
    const page = await openWindow(`${pageUrl}/?group=-&view=trash`);
    await button(page, 'Sign in').click();
    await shows(page, '.me, main h2', ['Ada Lovelace', 'Trash']);
  } finally {
    provider.kill();
    await stop();
  }
});

it('has Swagger UI, in which a reader signs in, tries an example, imports a file and reads a long feed', async () => {
  const page = await openWindow(server.url);
  await page.getByRole('button', { name: 'Authorize' }).click();
  await page.locator('.modal-ux input').fill(api.token ?? '');
  await page.getByRole('button', { name: 'Apply credentials' }).click();
  await page.locator('.modal-ux').getByRole('button', { name: 'Close' }).first().click();
  const execute = async (
    operation: string,
    status: string,
    prepare?: (block: ReturnType<typeof page.locator>) => Promise<void>,
  ) => {
    const block = page.locator(`.opblock[id$="-${operation}"]`);
    await block.locator('.opblock-summary-control').click();
    await block.getByRole('button', { name: 'Try it out' }).click();
    await prepare?.(block);
    await block.getByRole('button', { name: 'Execute' }).click();
    await shows(page, `.opblock[id$="-${operation}"] .live-responses-table tbody .response-col_status`, [
      status,
    ]);
    return block;
  };
  await execute('putFolder', '201');
  await execute('patchReadings', '200', async (block) => {
    await block.locator('.body-param-content-type select').selectOption('application/octet-stream');
    const file = ['Title', ...range(1000).map((n) => `Book ${n}`)].join('\n');
    await block
      .locator('[type=file]')
      .setInputFiles({ name: 'books.csv', mimeType: 'text/csv', buffer: Buffer.from(file) });
  });
  const feed = (await execute('listChanges', '200')).locator('.live-responses-table');
  expect([await api.ids('/folders'), (await feed.innerText()).match(/Book \d+/g)?.length]).toEqual([
    ['sci-fi'],
    999,
  ]);
  // An element for each word is what would freeze the page.
  expect(await feed.locator('*').count()).toBeLessThan(200);
});
