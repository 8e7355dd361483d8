// The lint rules that hold the layout of docs/architecture.md. Type-only and dynamic imports count like any other.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(import.meta.dirname, '..');

const CORE = ['checks', 'scheme', 'identifiers', 'verify', 'platform'];
const ENGINES = [...CORE, 'symbologies', 'label', 'scan', 'lists', 'register', 'printers'];
const JOB = [...ENGINES, 'proof', 'grade', 'job'];

/** What each folder may import beside itself. */
const MAY_IMPORT = {
  platform: [],
  checks: [],
  symbologies: [],
  sampling: [],
  fec: [],
  printers: ['platform'],
  scheme: ['checks'],
  identifiers: ['checks', 'scheme'],
  messages: ['scheme'],
  verify: CORE,
  label: [...CORE, 'symbologies'],
  scan: [...CORE, 'symbologies'],
  lists: CORE,
  register: CORE,
  proof: [...CORE, 'symbologies', 'label', 'scan'],
  grade: [...CORE, 'symbologies', 'scan'],
  camera: [...CORE, 'symbologies', 'scan'],
  job: JOB,
  server: [...JOB, 'messages'],
  cli: [...JOB, 'server', 'sampling'],
  entries: [...JOB, 'camera'],
};
const WITHOUT_PACKAGES = ['checks', 'scheme', 'identifiers', 'verify', 'messages', 'sampling', 'fec'];
/** Inside src/label, each step may import only those before it, and the two files that all of them share. */
const LABEL_STEPS = ['template', 'layout', 'writers'];
const LABEL_SHARED = ['errors.ts', 'units.ts'];

const partsOf = (path) => relative(ROOT, path).split(/[\\/]/);
const layerOf = (path) => (([top, folder]) => (top === 'src' ? folder : top))(partsOf(path));

function targetOf(from, specifier) {
  const path = resolve(dirname(from), specifier.replace(/\.js$/, '.ts'));
  return existsSync(`${path}x`) ? `${path}x` : path;
}

function labelStepOf(path) {
  const [, folder, step] = partsOf(path);
  if (folder !== 'label' || LABEL_SHARED.includes(step)) return -1;
  return LABEL_STEPS.includes(step) ? LABEL_STEPS.indexOf(step) : LABEL_STEPS.length;
}

function onEveryImport(check) {
  const visit = ({ source }) => typeof source?.value === 'string' && check(source);
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportNamedDeclaration: visit,
    ExportAllDeclaration: visit,
    TSImportType: (node) => visit({ source: node.source ?? node.argument?.literal }),
  };
}

const importDirection = {
  create: (context) =>
    onEveryImport((source) => {
      const layer = layerOf(context.filename);
      const refuse = (what) => context.report({ node: source, message: `${layer} may not import ${what}.` });
      if (layer === 'index.ts') return;
      if (!source.value.startsWith('.')) {
        const isNode = layer === 'symbologies' && source.value.startsWith('node:');
        if (WITHOUT_PACKAGES.includes(layer) || isNode) refuse(source.value);
        return;
      }
      const target = targetOf(context.filename, source.value);
      if (target.endsWith('.json')) return;
      if (layerOf(target) !== layer && !MAY_IMPORT[layer]?.includes(layerOf(target))) refuse(layerOf(target));
      else if (layer === 'label' && labelStepOf(target) > labelStepOf(context.filename)) refuse('a later step');
    }),
};

const knownImports = new Map();

function importsOf(path) {
  if (!knownImports.has(path)) {
    const { importedFiles } = ts.preProcessFile(existsSync(path) ? readFileSync(path, 'utf8') : '', true, true);
    const relatives = importedFiles.filter(({ fileName }) => fileName.startsWith('.') && fileName.endsWith('.js'));
    knownImports.set(
      path,
      relatives.map(({ fileName }) => targetOf(path, fileName)),
    );
  }
  return knownImports.get(path);
}

function pathBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = pathBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

const noCycle = {
  create: (context) =>
    onEveryImport((source) => {
      if (!source.value.startsWith('.')) return;
      const cycle = pathBetween(targetOf(context.filename, source.value), context.filename);
      const names = cycle?.map((path) => relative(ROOT, path)).join(' -> ');
      if (cycle) context.report({ node: source, message: `This import leads back here: ${names}.` });
    }),
};

export const layers = { rules: { 'import-direction': importDirection, 'no-cycle': noCycle } };
