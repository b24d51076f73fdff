// From the top down: a folder of src/ may import only from those that come after it.
const LAYERS = [
  'operations',
  'openapi',
  'streams',
  'changes',
  'me',
  'invitations',
  'groups',
  'posts',
  'import',
  'export',
  'readings',
  'folders',
  'tags',
  'history',
  'writes',
  'libraries',
  'auth',
  'http',
  'resources',
  'validation',
  'database',
  'concurrency',
  'text',
  'problems',
  'config',
];

export default {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    ...LAYERS.map((layer, index) => ({
      name: `${layer}-imports-only-downwards`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: '^src/', pathNot: `^src/(${LAYERS.slice(index).join('|')})/` },
    })),
    {
      name: 'controllers-call-services',
      severity: 'error',
      from: { path: '\\.controller\\.ts$' },
      to: { path: '\\.repository\\.ts$|^src/platform/database/' },
    },
    {
      name: 'services-know-no-http',
      severity: 'error',
      from: { path: '\\.(service|repository)\\.ts$', pathNot: '^src/(streams|openapi)/' },
      to: { path: '^src/platform/http/|\\.(dto|query|decorator)\\.ts$|node_modules/fastify/' },
    },
    {
      name: 'every-folder-has-a-layer',
      severity: 'error',
      from: { path: '^src/[^/]+/', pathNot: `^src/(cli|${LAYERS.join('|')})/` },
      to: {},
    },
    { name: 'everything-resolves', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'types', 'default'],
    },
  },
};
