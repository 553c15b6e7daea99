// An ESLint rule. It resolves each import to a layer, so it holds at any depth of folders.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import { root } from '../project.mjs';

/** Each layer may import itself, those listed, and whatever they may import. */
const BELOW = /** @type {Record<string, string[] | undefined>} */ ({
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
});

/** Packages that only some layers may load. sharp's GLib clashes with Electron's, so the two never meet. */
const CONFINED = /** @type {Record<string, string[] | undefined>} */ ({
  electron: ['src-main'],
  sharp: ['files', 'jobs', 'engine', 'cli'],
});

const RUNS_IN_THE_PAGE = ['src-renderer', 'src-shared'];

/** @param {string} path absolute */
function layerOf(path) {
  const [top, next] = relative(root, path).split(sep);
  if (top !== 'native-workers') return top;
  // A preconditioner is a method's linear step, and the two share their types.
  return next === 'preconditioners' ? 'methods' : next.replace(/\.ts$/, '');
}

/**
 * @param {string} from
 * @param {string} to
 * @returns {boolean}
 */
const reaches = (from, to) => from === to || (BELOW[from] ?? []).some((lower) => reaches(lower, to));

/**
 * Why a file may not import a module, if it may not.
 * @param {string} file
 * @param {string} specifier
 */
function objection(file, specifier) {
  const from = layerOf(file);
  if (specifier.startsWith('.')) {
    const to = layerOf(resolve(dirname(file), specifier));
    if (to === 'package.json' || reaches(from, to)) return undefined;
    return `${from} may not import ${to}: imports go one way (see scripts/lint/imports-go-one-way.mjs).`;
  }
  if (isBuiltin(specifier) && RUNS_IN_THE_PAGE.includes(from)) {
    return `${from} runs in the sandboxed page, which has no ${specifier}.`;
  }
  const allowed = CONFINED[specifier.split('/')[0]];
  if (allowed && !allowed.includes(from)) return `Only ${allowed.join(', ')} may import ${specifier}.`;
  return undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const importsGoOneWay = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    /** @param {{ source?: import('eslint').JSSyntaxElement & { value?: unknown } | null }} node */
    function check({ source }) {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const message = objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
