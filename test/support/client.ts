import { checkAgainstOpenApi } from './contract.js';

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  body: any;
}

type HeaderMap = Record<string, string>;

/** Calls the API as one reader. Every answer is checked against openapi.json. */
export class Client {
  constructor(
    readonly baseUrl: string,
    readonly token?: string,
    readonly reader = 'local',
    readonly group?: string,
  ) {}

  /** The same reader, in a group's library. */
  in(group: string): Client {
    return new Client(this.baseUrl, this.token, this.reader, group);
  }

  /** The same reader, through another process. */
  at(baseUrl: string): Client {
    return new Client(baseUrl, this.token, this.reader, this.group);
  }

  get headers(): HeaderMap {
    return this.token ? { authorization: `Bearer ${this.token}` } : {};
  }

  urlOf(path: string): string {
    return this.baseUrl + (this.group ? `${path}${path.includes('?') ? '&' : '?'}group=${this.group}` : path);
  }

  /** A string or a buffer is sent as it is, and anything else as JSON. */
  async send(method: string, path: string, body?: unknown, headers: HeaderMap = {}): Promise<Answer> {
    const raw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const response = await fetch(this.urlOf(path), {
      method,
      redirect: 'manual',
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...this.headers,
        ...headers,
      },
      body: raw ? (body as string | Uint8Array<ArrayBuffer>) : JSON.stringify(body),
    });
    const text = Buffer.from(await response.arrayBuffer()).toString();
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
    const answer = {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
    checkAgainstOpenApi(method, path, answer);
    return answer;
  }

  get = (path: string, headers?: HeaderMap) => this.send('GET', path, undefined, headers);
  put = (path: string, body: unknown, headers?: HeaderMap) => this.send('PUT', path, body, headers);
  patch = (path: string, body: unknown, headers?: HeaderMap) => this.send('PATCH', path, body, headers);
  delete = (path: string, headers?: HeaderMap) => this.send('DELETE', path, undefined, headers);
  import = (file: string | Buffer, query = '', type = 'text/csv') =>
    this.patch(`/readings${query}`, file, { 'content-type': type });

  /** The body of a request that has to succeed. */
  async ok(method: string, path: string, body?: unknown): Promise<any> {
    const answer = await this.send(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path} answered ${answer.text}`);
    return answer.body;
  }

  /** Makes folders named after their ids. "a/b" makes b inside a. */
  async folders(...paths: string[]): Promise<void> {
    const put = paths
      .map((path) => path.split('/').reverse())
      .map(([id, parent = null]) => ({ id, name: id, parent }));
    await this.ok('PATCH', '/folders', { put });
  }

  /** Makes readings, each in its folders, in this order. */
  async readings(foldersById: Record<string, string[]>): Promise<void> {
    for (const [id, folders] of Object.entries(foldersById))
      await this.ok('PUT', `/readings/${id}`, { folders });
  }

  async pages(path: string): Promise<any[][]> {
    const pages: any[][] = [];
    for (let cursor = ''; ;) {
      const { items, next } = await this.ok(
        'GET',
        cursor ? `${path}${path.includes('?') ? '&' : '?'}cursor=${cursor}` : path,
      );
      pages.push(items);
      if (!next) return pages;
      cursor = next;
    }
  }

  async all(path: string): Promise<any[]> {
    return (await this.pages(path)).flat();
  }

  /** In the list's own order. */
  async order(path: string): Promise<string[]> {
    return (await this.all(path)).map(({ id }) => id);
  }

  async ids(path: string): Promise<string[]> {
    return (await this.order(path)).sort();
  }

  /** `readingCount` by folder id, or by another of its fields. */
  async counts(by = 'id'): Promise<Record<string, number>> {
    return Object.fromEntries(
      (await this.all('/folders')).map((folder) => [folder[by], folder.readingCount]),
    );
  }

  /** Everything in the library, by "type/id", as the lists give it. */
  async contents(): Promise<Record<string, any>> {
    const folders = (await this.all('/folders')).map(({ readingCount, ...folder }) => [
      `folder/${folder.id}`,
      folder,
    ]);
    const readings = (await this.all('/readings?limit=1000')).map(({ postCount, group, ...reading }) => [
      `reading/${reading.id}`,
      reading,
    ]);
    return Object.fromEntries([...folders, ...readings]);
  }

  /** Equal before and after exactly if nothing was written in between. */
  async snapshot(): Promise<unknown> {
    return { contents: await this.contents(), counts: await this.counts(), cursor: await this.now() };
  }

  async now(): Promise<string> {
    return (await this.ok('GET', '/changes?since=now')).cursor;
  }
}

/** Status, code and the places of the faults, in one value to compare. */
export function refusal({ status, body }: Answer): unknown[] {
  return [status, body?.code, ...(body?.errors ?? []).map((fault) => fault.pointer ?? fault.parameter)];
}

export function tally(answers: Answer[]): Record<number, number> {
  return answers.reduce((counts, { status }) => ({ ...counts, [status]: (counts[status] ?? 0) + 1 }), {});
}

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
