import type { LibraryWrite } from '../libraries/library.js';

/** Lets other modules act inside a module's write, without being imported by it. They add their listeners in `onModuleInit`. */
export class Hook<Event, Write = LibraryWrite> {
  private readonly listeners: ((write: Write, event: Event) => Promise<void>)[] = [];

  add(listener: (write: Write, event: Event) => Promise<void>): void {
    this.listeners.push(listener);
  }

  async emit(write: Write, event: Event): Promise<void> {
    for (const listener of this.listeners) await listener(write, event);
  }
}
