import type { Client } from './client.js';

/** The library as a reader sees it, by title, with each folder as the names on its path. */
export async function libraryView(client: Client, separator = ' > '): Promise<any[]> {
  const folders = new Map((await client.all('/folders')).map((folder) => [folder.id, folder]));
  const pathOf = (id: string): string[] => {
    const { parent, name } = folders.get(id);
    return parent ? [...pathOf(parent), name] : [name];
  };
  return (await client.all('/readings?sort=title&limit=1000')).map(
    ({ etag, updatedAt, createdBy, updatedBy, postCount, group, ...reading }) => ({
      ...reading,
      folders: reading.folders.map((id) => pathOf(id).join(separator)).sort(),
    }),
  );
}

/** Each warning's line and column. */
export const placesOf = ({ warnings }): unknown[] => warnings.map(({ line, column }) => [line, column]);

export const lines = (...rows: string[]): string => `${rows.join('\n')}\n`;
