import { TestEnvironment } from 'jest-environment-node';

/**
 * Gives the tests the built server, loaded once for each worker. Inside jest's sandbox every test file would
 * load Nest and TypeORM again, and run them cold, which takes longer than its tests do.
 */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    await import('reflect-metadata');
    const modules = [
      'application',
      'config/settings',
      'database/data-source-options',
      'operations/logger',
    ].map((name) => import(`../../dist/${name}.js`));
    this.global.builtCarrel = Object.assign({}, ...(await Promise.all(modules)));
    // So that a test which sets the clock sets the server's too.
    this.global.Date = Date;
  }

  async teardown() {
    this.moduleMocker?.restoreAllMocks();
    await super.teardown();
  }
}
