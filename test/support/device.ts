import {
  Carrel,
  memoryStorage,
  Replica,
  type ReplicaOptions,
  type ReplicaStorage,
} from '../../client/src/index.js';
import type { Client } from './client.js';

type Type = 'folder' | 'reading' | 'post';
export type Fate = 'arrives' | 'request lost' | 'answer lost';

/** Keeps what each side has added to the end of a text. */
export const keepBoth: ReplicaOptions<Type>['resolve'] = ({ field, base, mine, theirs }) =>
  field === 'notes'
    ? `${(theirs as string | null) ?? ''}${(mine as string).slice((base as string | null)?.length)}`
    : undefined;

/** A replica on a network that the test controls. */
export class Device {
  replica!: Replica<object, Type>;
  fateOf: (request: Request) => Fate | Promise<Fate> = () => 'arrives';

  /** Devices that are given one storage are the tabs of a browser. */
  constructor(
    private readonly client: Client,
    readonly storage: ReplicaStorage = memoryStorage(),
  ) {}

  /** As after the app was closed: only the storage is left. */
  async start(): Promise<this> {
    const send = async (request: Request) => {
      const fate = await this.fateOf(request);
      const response = fate === 'request lost' ? undefined : await fetch(request);
      if (response && fate === 'arrives') return response;
      await response?.arrayBuffer();
      throw new Error('offline');
    };
    const { baseUrl, token, group } = this.client;
    const carrel = new Carrel({ baseUrl, group, token: () => token, retries: 0, fetch: send });
    this.replica = await Replica.open(carrel, { storage: this.storage, resolve: keepBoth, posts: true });
    return this;
  }

  /** In the form of `Client.contents()`. */
  contents(): Record<string, unknown> {
    const types = ['folder', 'reading'] as const;
    return Object.fromEntries(
      types.flatMap((type) => this.replica.list(type).map((one) => [`${type}/${one.id}`, one])),
    );
  }
}
