// Nest 12 and some others are ES modules only. Turning them into CommonJS too lets jest run with no flags.
const ESM_ONLY = [
  '@nestjs',
  'any-ascii',
  'content-disposition',
  'cookie',
  'dom(elementtype|handler|utils|-serializer)',
  'entities',
  'htmlparser2',
  'jose',
  'path-to-regexp',
  'sql-template-tag',
];

const swc = {
  jsc: {
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    target: 'es2022',
  },
  module: { type: 'commonjs' },
};

export default {
  // `npm test` runs what needs nothing but Node.js. The other suites are folders of test/, chosen by SUITE.
  testMatch: [`<rootDir>/test/${process.env.SUITE ?? '.'}/*.test.ts`.replace('/./', '/')],
  // build/release is a second package named "carrel".
  modulePathIgnorePatterns: ['<rootDir>/build/'],
  testEnvironment: '<rootDir>/test/support/environment.js',
  testTimeout: 60_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
  transform: { '\\.[jt]s$': ['@swc/jest', swc] },
  transformIgnorePatterns: [`/node_modules/(?!(.*/node_modules/)?(${ESM_ONLY.join('|')})/)`],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
};
