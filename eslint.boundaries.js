// Imports go one way, along the arrows of docs/architecture.md.
import boundaries from 'eslint-plugin-boundaries';

/** Each layer may import itself, those listed, and whatever they may import. */
const BELOW = {
  'src-shared': [],
  'src-main': ['src-shared'],
  'src-renderer': ['src-shared'],
  methods: ['src-shared'],
  kernels: ['src-shared'],
  solver: ['methods', 'kernels'],
  pipeline: ['solver'],
  files: ['kernels'],
  jobs: ['pipeline', 'files'],
  engine: ['jobs'],
  cli: ['jobs'],
  index: ['jobs'],
};

const reachable = (layer) => [layer, ...BELOW[layer].flatMap(reachable)];
const inLayers = (...categories) => ({ file: { categories } });

function patternsOf(layer) {
  if (layer.startsWith('src-')) return [`${layer}/**`];
  // A preconditioner is a method's linear step, and the two share their types.
  const folders = layer === 'methods' ? '{methods,preconditioners}' : layer;
  return [`native-workers/${folders}/**`, `native-workers/${layer}.ts`];
}

const policies = [
  ...Object.keys(BELOW).map((layer) => ({
    from: inLayers(layer),
    allow: { to: inLayers('manifest', ...reachable(layer)) },
  })),
  { allow: { to: { module: { origin: ['core', 'external'] } } } },
  { disallow: { to: { module: { source: ['electron', 'sharp'] } } } },
  // sharp's GLib clashes with Electron's, so the two never meet.
  { from: inLayers('src-main'), allow: { to: { module: { source: 'electron' } } } },
  { from: inLayers('files', 'jobs', 'engine', 'cli'), allow: { to: { module: { source: 'sharp' } } } },
  // The sandboxed page has none of Node's modules.
  { from: inLayers('src-renderer', 'src-shared'), disallow: { to: { module: { origin: 'core' } } } },
];

export default {
  plugins: { boundaries },
  settings: {
    'boundaries/files': [
      { category: 'manifest', pattern: 'package.json' },
      ...Object.keys(BELOW).map((category) => ({ category, pattern: patternsOf(category) })),
    ],
  },
  rules: {
    'boundaries/dependencies': [
      'error',
      { default: 'disallow', checkAllOrigins: true, checkUnknownLocals: true, policies },
    ],
    'boundaries/no-unknown-files': 'error',
  },
};
