// Compiles symbologies/kernels/assembly twice: to WebAssembly with SIMD, and without SIMD to JavaScript, for where
// WebAssembly is forbidden. It does nothing when the sources are as they were. KERNEL_NAMES=1 keeps names for a profiler.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(import.meta.url);
const SOURCES = join(SCRIPT, '../../symbologies/kernels/assembly');
const BUILT = join(SOURCES, '../built');
const keepsNames = Boolean(process.env.KERNEL_NAMES);

const sourceOf = (name) => readFileSync(join(SOURCES, name), 'utf8');

/** A decorator on a function is not TypeScript, so the sources ask for it in a comment, which linters can parse. */
const withDecorators = (name, text) =>
  name.startsWith('lanes')
    ? text.replace(/^(export )?function/gm, '@inline $&')
    : text.replace(/@inline\s+\*\//g, '*/ @inline');

async function compile(hasSimd) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = ['index.ts', '--outFile', 'kernels.wasm', '-O3', '--runtime', 'stub', '--uncheckedBehavior', 'always'];
  flags.push('--noAssert', '--use', 'abort=', ...(keepsNames ? ['--debug'] : []));
  flags.push(...(hasSimd ? ['--enable', 'simd'] : ['--disable', 'nontrapping-f2i,sign-extension']));
  let binary;
  const { error, stderr } = await asc.main(flags, {
    readFile(path) {
      const name = !hasSimd && basename(path) === 'lanes.ts' ? 'lanes.scalar.ts' : basename(path);
      return existsSync(join(SOURCES, name)) ? withDecorators(name, sourceOf(name)) : null;
    },
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernels do not compile.\n${stderr}`);
  return binary;
}

/** binaryen comes with AssemblyScript. Its module would import the host by name, so only the function is kept. */
function asJavaScript(binary) {
  const require = createRequire(createRequire(SCRIPT).resolve('assemblyscript/package.json'));
  const file = join(BUILT, 'scalar.wasm');
  writeFileSync(file, binary);
  const flags = ['-O2', '--emscripten', '--enable-bulk-memory', '--enable-bulk-memory-opt', '--enable-mutable-globals'];
  const code = execFileSync(process.execPath, [require.resolve('binaryen/bin/wasm2js'), file, ...flags], {
    maxBuffer: 2 ** 26,
  });
  rmSync(file);
  return `${code}\nexport { instantiate };\n`;
}

/** To JavaScript every address is a number. */
function declarations() {
  const members = [...sourceOf('index.ts').matchAll(/export \{([^}]+)\} from '\.\/(.+)'/g)].flatMap(([, names, file]) =>
    names.match(/\w+/g).map((name) => {
      const [, parameters, result] = sourceOf(`${file}.ts`).match(`export function ${name}\\(([^)]*)\\): (\\w+)`);
      const typed = parameters.replace(/: (\w+)/g, (_, type) => (type === 'bool' ? ': boolean' : ': number'));
      return `  ${name}(${typed.replace(/\s+/g, ' ')}): ${result === 'void' ? 'void' : 'number'};\n`;
    }),
  );
  return `export interface Kernels {\n  readonly memory: WebAssembly.Memory;\n${members.join('')}}\n`;
}

export default async function buildKernels() {
  const inputs = [readFileSync(SCRIPT, 'utf8'), keepsNames, ...readdirSync(SOURCES).sort().map(sourceOf)];
  const digest = createHash('sha256').update(inputs.join('\0')).digest('hex');
  const stamp = join(BUILT, 'digest');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  mkdirSync(BUILT, { recursive: true });
  const files = {
    'simd.js': `export const WASM = '${Buffer.from(await compile(true)).toString('base64')}';\n`,
    'simd.d.ts': `/** In base64. */\nexport const WASM: string;\n${declarations()}`,
    'scalar.js': asJavaScript(await compile(false)),
    'scalar.d.ts': `import type { Kernels } from './simd.js';\nexport function instantiate(imports: object): Kernels;\n`,
    digest,
  };
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(BUILT, name), contents);
}

if (process.argv[1] === SCRIPT) await buildKernels();
