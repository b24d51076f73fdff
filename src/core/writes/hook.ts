import type { LibraryWrite } from '../libraries/library.js';

/** Lets other modules act inside a module's write, without being imported by it. They add their listeners in `onModuleInit`. */
export class Hook<Event> {
  private readonly listeners: ((write: LibraryWrite, event: Event) => Promise<void>)[] = [];

  add(listener: (write: LibraryWrite, event: Event) => Promise<void>): void {
    this.listeners.push(listener);
  }

  async emit(write: LibraryWrite, event: Event): Promise<void> {
    for (const listener of this.listeners) await listener(write, event);
  }
}
