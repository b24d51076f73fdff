import { libraryView } from './library-view.js';
import { api } from './server.js';

/** Imports twice, since the second time must change nothing. */
export async function imported(file: string | Buffer, type?: string) {
  const { body } = await api.import(file, '', type);
  const before = await api.snapshot();
  expect((await api.import(file, '', type)).body).toEqual({
    ...body,
    created: 0,
    foldersCreated: 0,
    unchanged: body.created,
  });
  expect(await api.snapshot()).toEqual(before);
  return { report: body, books: await libraryView(api) };
}

export const keptAs = ({ columns }) =>
  Object.fromEntries(columns.map((column) => [column.name, column.keptAs]));
