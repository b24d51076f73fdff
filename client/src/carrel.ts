import createClient, { type Client, createQuerySerializer, type FetchOptions } from 'openapi-fetch';
import type { paths } from './schema.js';
import { follow, type StreamEvent, type StreamOptions } from './stream.js';
import { transmit, type TransportOptions } from './transport.js';
import type { Change, ImportReport, MarkChange } from './types.js';

export interface CarrelOptions extends TransportOptions {
  baseUrl: string;
  /** The group whose library is meant. Without it, the reader's own. */
  group?: string | undefined;
}

export interface Answer<Data> {
  data: Data;
  /** Undoes the write, if it changed anything. */
  historyId: string | undefined;
  response: Response;
}

export interface ImportOptions {
  /** The name of the list that the file is a version of. */
  source?: string;
  dryRun?: boolean;
  dateOrder?: 'dmy' | 'mdy' | undefined;
  privateNotes?: boolean;
  /** For a text file that is neither Unicode nor Western European. */
  charset?: string;
  signal?: AbortSignal;
}

type Method = 'get' | 'put' | 'patch' | 'delete';
type PathsWith<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: object } ? P : never;
}[keyof paths];
type DataOf<Operation> = Operation extends {
  responses: { 200: { content: { 'application/json': infer Data } } };
}
  ? Data
  : undefined;
type InitOf<Operation> =
  object extends FetchOptions<Operation> ? [init?: FetchOptions<Operation>] : [init: FetchOptions<Operation>];
type Call<M extends Method> = <P extends PathsWith<M>>(
  path: P,
  ...init: InitOf<paths[P][M]>
) => Promise<Answer<DataOf<paths[P][M]>>>;

type ListPath = '/folders' | '/readings' | '/posts' | '/marks' | '/history' | '/groups' | '/invitations';
type QueryOf<P extends ListPath> = NonNullable<paths[P]['get']['parameters']['query']>;
type ItemOf<P extends ListPath> = DataOf<paths[P]['get']> extends { items: (infer Item)[] } ? Item : never;

interface AnyInit {
  params?: { query?: object };
}

const IN_LIBRARY = /^\/(folders|readings|posts|marks|history|changes)/;
const queryString = createQuerySerializer();

/** Each call gives the answer of a success, and throws a `CarrelError` for any other. */
export class Carrel {
  readonly GET = this.caller('get');
  readonly PUT = this.caller('put');
  readonly PATCH = this.caller('patch');
  readonly DELETE = this.caller('delete');
  private readonly json: Client<paths>;

  constructor(private readonly options: CarrelOptions) {
    this.json = createClient<paths>({
      baseUrl: options.baseUrl,
      fetch: (request) => transmit(request, options),
    });
  }

  /** The same reader in a group's library, or in their own. */
  in(group: string | undefined): Carrel {
    return new Carrel({ ...this.options, group });
  }

  /** Every item of a list, fetched a page at a time as you go. */
  async *list<P extends ListPath>(
    path: P,
    query?: QueryOf<P>,
    signal?: AbortSignal,
  ): AsyncGenerator<ItemOf<P>> {
    for (let next: object | undefined = {}; next;) {
      const answer = await this.call('get', path, {
        params: { query: { ...query, ...next } },
        signal,
      } as AnyInit);
      const page = answer.data as { items: ItemOf<P>[]; next: string | null };
      yield* page.items;
      next = page.next === null ? undefined : { cursor: page.next, offset: undefined };
    }
  }

  undo(historyId: string): Promise<Answer<DataOf<paths['/history/{id}']['patch']>>> {
    return this.PATCH('/history/{id}', { params: { path: { id: historyId } }, body: { undone: true } });
  }

  /** Takes a file of any format that Carrel knows. */
  async import(
    file: Blob | BufferSource | string,
    { charset, signal, ...query }: ImportOptions = {},
  ): Promise<Answer<ImportReport>> {
    const headers = { 'content-type': `application/octet-stream${charset ? `; charset=${charset}` : ''}` };
    const response = await this.send('/readings', query, { method: 'PATCH', body: file, headers, signal });
    return answerOf((await response.json()) as ImportReport, response);
  }

  /** The readings that match, as CSV. */
  async export(query?: QueryOf<'/readings'>, signal?: AbortSignal): Promise<Blob> {
    return (await this.send('/readings', { ...query, format: 'csv' }, { signal })).blob();
  }

  /** The library's changes as they happen. It reconnects by itself, and misses nothing. */
  stream(options?: StreamOptions): AsyncGenerator<StreamEvent>;
  stream(options: StreamOptions<Change | MarkChange>): AsyncGenerator<StreamEvent<Change | MarkChange>>;
  stream(options: StreamOptions<Change | MarkChange> = {}): AsyncGenerator<StreamEvent<Change | MarkChange>> {
    const headers = { accept: 'text/event-stream' };
    return follow(
      (since, signal) => this.send('/changes', { since, types: options.types }, { headers, signal }),
      options,
    );
  }

  private caller<M extends Method>(method: M): Call<M> {
    return ((path: string, init?: AnyInit) => this.call(method, path, init)) as Call<M>;
  }

  private async call(method: Method, path: string, init: AnyInit = {}): Promise<Answer<unknown>> {
    const params = { ...init.params, query: this.inLibrary(path, init.params?.query) };
    const request = this.json.request as (
      ...args: unknown[]
    ) => Promise<{ data: unknown; response: Response }>;
    const { data, response } = await request(method, path, { ...init, params });
    return answerOf(data, response);
  }

  private send(path: string, query: object, init: RequestInit): Promise<Response> {
    const url = `${this.options.baseUrl.replace(/\/$/, '')}${path}?${queryString(this.inLibrary(path, query))}`;
    return transmit(new Request(url, init), this.options);
  }

  private inLibrary(path: string, query: object = {}): object {
    return IN_LIBRARY.test(path) ? { group: this.options.group, ...query } : query;
  }
}

function answerOf<Data>(data: Data, response: Response): Answer<Data> {
  return { data, response, historyId: response.headers.get('history-id') ?? undefined };
}
