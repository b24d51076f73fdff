import { existsSync } from 'node:fs';
import type { TestDatabase } from '../support/databases.js';
import { type RunningCarrel, startProcess } from '../support/process.js';
import { SECRET } from '../support/tokens.js';
import { SCENES as FIRST_SCENES } from './scenes/first/index.js';
import { SCENES as SECOND_SCENES } from './scenes/second/index.js';
import type { Scene } from './support/conversation.js';

export class Release {
  constructor(
    readonly name: string,
    /** What this release added, by the name of the recording. After changing one, run `npm run record:release`. */
    readonly scenes: Record<string, Scene>,
    readonly hasClient: boolean,
    /** Headers that later releases added, and which today's answers may therefore have. */
    readonly unknownHeaders: string[] = [],
  ) {}

  fixture(file: string): string {
    return `test/compatibility/releases/${this.name}/${file}`;
  }

  /** Made by scripts/build-release.sh. */
  built(file: string): string {
    return `build/releases/${this.name}/${file}`;
  }

  /** A shallow clone lacks the commit to build it from. */
  get isBuilt(): boolean {
    return existsSync(this.built('dist/main.js'));
  }

  start({ url }: TestDatabase): Promise<RunningCarrel> {
    const settings = { DATABASE_URL: url, JWT_SECRET: SECRET, RATE_LIMIT: '0' };
    return startProcess(settings, { script: this.built('dist/main.js') });
  }

  get typedProgram(): string {
    return `test/compatibility/typed-programs/${this.name}.ts`;
  }
}

export const FIRST = new Release('first', FIRST_SCENES, false, ['history-id']);
export const RELEASES = [FIRST, new Release('second', SECOND_SCENES, true)];
