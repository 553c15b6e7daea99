// Lays out build/package/, which is all that electron-builder sees. The engine keeps the layout of a checkout,
// so it finds its Node, its kernels and its packages in the same way in both.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import sharp from 'sharp';
import { PHOTO_EXTENSIONS } from '../../src-shared/photo-info.ts';
import { inProject, readManifest, root } from '../project.mjs';
import { engineNode } from '../runtime/engine-node.mjs';
import { thirdPartyLicences } from './licences.mjs';
import { enginePackages } from './shipped-packages.mjs';

const staged = inProject('build', 'package');

const ICON_SIZES = [16, 24, 32, 48, 64, 128, 256, 512, 1024];

/** Types, source maps, and the builds of libheif and libvips that the engine does not load. */
const NEVER_LOADED = [
  /\.(map|[cm]?ts)$/,
  /libheif-js\/libheif(\/|$)|libheif-bundle/,
  /wasm-vips\/lib\/(vips-(heif|resvg)\.wasm|vips(-es6)?\.js|vips-node\.mjs)$/,
];

/**
 * @param {string} path relative to the project, and then to `folder`
 * @param {string} folder
 */
function copy(path, folder) {
  const filter = (/** @type {string} */ file) =>
    !NEVER_LOADED.some((pattern) => pattern.test(relative(root, file).replaceAll(sep, '/')));
  cpSync(inProject(path), join(folder, path), { recursive: true, dereference: true, filter });
}

/**
 * @param {string} path
 * @param {string | Buffer} contents
 */
function write(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}

/** @param {string} version */
function manifestFor(version) {
  const { name, productName, description, license, type, main } = readManifest(root);
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
  // A .deb must name a home page. Outside the release workflow there is only the manual that it carries.
  const homepage = repository ? `${server}/${repository}` : 'file:///opt/Plateau/resources/engine/README.md';
  const author = { name: 'The Plateau authors' };
  const desktopName = 'plateau-desktop.desktop';
  const manifest = {
    name,
    productName,
    version,
    description,
    license,
    author,
    homepage,
    desktopName,
    type,
    main,
  };
  return JSON.stringify(manifest, null, 2);
}

/** @param {string} manifest */
function stageApp(manifest) {
  const app = join(staged, 'app');
  write(join(app, 'package.json'), manifest);
  for (const path of ['dist/main', 'dist/renderer']) copy(path, app);
}

/** @param {string} manifest */
function stageEngine(manifest) {
  const engine = join(staged, 'resources', 'engine');
  write(join(engine, 'package.json'), manifest);
  write(join(engine, 'THIRD-PARTY-LICENCES.txt'), thirdPartyLicences());
  const paths = [
    ...['dist/native-workers', 'dist/src-shared', 'dist/renderer/sample.jpg', 'build/Release/kernels.node'],
    ...['packaging/icon.png', 'LICENSE', 'README.md', 'docs'],
    ...[engineNode(), ...enginePackages()].map((path) => relative(root, path)),
  ];
  for (const path of paths) copy(path, engine);
}

function stageCommand() {
  const [source, name] =
    process.platform === 'win32' ? ['packaging/windows', 'plateau.cmd'] : ['packaging', 'plateau'];
  cpSync(inProject(source, name), join(staged, 'resources', 'bin', name));
}

async function stageIcons() {
  // The icon is drawn large and scaled down, because its grain would alias if it were drawn small.
  const icon = await sharp(inProject('packaging', 'icon.svg')).png().toBuffer();
  for (const size of ICON_SIZES) {
    write(join(staged, 'icons', `${size}x${size}.png`), await sharp(icon).resize(size).png().toBuffer());
  }
}

function stageExtensions() {
  const lines = PHOTO_EXTENSIONS.map((extension) => `  !insertmacro \${ACTION} "${extension}"`);
  write(
    join(staged, 'extensions.nsh'),
    ['!macro forEachPhotoExtension ACTION', ...lines, '!macroend', ''].join('\n'),
  );
}

/** @param {string} version */
export async function stage(version) {
  rmSync(staged, { recursive: true, force: true });
  const manifest = manifestFor(version);
  stageApp(manifest);
  stageEngine(manifest);
  stageCommand();
  stageExtensions();
  await stageIcons();
}
