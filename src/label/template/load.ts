import { SYMBOLOGIES } from '../../../symbologies/table.js';
import { causeOf } from '../../platform/file-errors.js';
import type { Scheme } from '../../scheme/scheme.js';
import { LabelError } from '../errors.js';
import { Font, loadFont, type FontName } from './fonts.js';
import { templateNamed } from './built-in-templates.js';
import { decodeImage, readInside, readJson } from './files.js';
import { MARK_FONT } from './marks.js';
import { withSchemeIds } from './own-schemes.js';
import { elementsOf, parseTemplate } from './parse.js';
import type { Logo, Picture } from './picture.js';
import type { ImageElement, Template } from './schema.js';
import { loadBidi } from './typeface.js';

/** A template with the fonts and images that it uses. */
export interface LoadedTemplate extends Template {
  readonly fontByName: ReadonlyMap<string, Font>;
  readonly imageByFile: ReadonlyMap<string, Picture | Logo>;
  readonly ownSchemes: readonly Scheme[];
  /** What to call it in an error. */
  readonly subject: string;
}

export const DIGIT_FONT = 'ocr-b';
/** Its name in `fontByName`, which no font of a template's own can have. */
export const UNDER_BARS = 'under bars';
/** Likewise for the letters of marks. */
export const IN_MARKS = 'in marks';

export const isPath = (name: string): boolean => /[\\/]|\.json$/i.test(name);

const builtIn = new WeakMap<Template, LoadedTemplate>();

export async function loadBuiltIn(template: Template): Promise<LoadedTemplate> {
  const loaded = builtIn.get(template) ?? (await withFiles(template, '.', template.name));
  builtIn.set(template, loaded);
  return loaded;
}

/** @param source The name of a built-in template, the path of a JSON file, or its parsed content. */
export async function loadTemplate(source: string | object): Promise<LoadedTemplate> {
  if (typeof source === 'string' && !isPath(source)) return loadBuiltIn(templateNamed(source));
  const subject = typeof source === 'string' ? source : 'The template';
  const { json: written, folder } = typeof source === 'string' ? await readJson(source) : { json: source, folder: '.' };
  const { json, schemes } = await withSchemeIds(written, folder, subject);
  return { ...(await withFiles(parseTemplate(json, subject), folder, subject)), ownSchemes: schemes };
}

async function withFiles(template: Template, folder: string, subject: string): Promise<LoadedTemplate> {
  async function open<Result>(file: string, path: string, decode: (bytes: Uint8Array) => Result): Promise<Result> {
    try {
      return await decode(file.startsWith('data:') ? bytesOfDataUrl(file) : await readInside(folder, file));
    } catch (error) {
      throw new LabelError(`${subject}: ${path}: cannot read ${file.slice(0, 80)}: ${causeOf(error)}.`, {
        cause: error,
      });
    }
  }

  async function fontNamed(name: string): Promise<Font> {
    if (!Object.hasOwn(template.fonts, name)) return loadFont(name as FontName);
    await loadBidi();
    return open(template.fonts[name], `$.fonts.${name}`, (bytes) => new Font(name, bytes));
  }

  const fontByName = new Map<string, Font>();
  const imageByFile = new Map<string, Picture | Logo>();
  for (const [element, path] of elementsOf(template)) {
    if (element.type === 'text') {
      for (const name of [element.font, ...(template.fallbackFonts ?? [])]) {
        if (!fontByName.has(name)) fontByName.set(name, await fontNamed(name));
      }
    } else if (element.type === 'image') {
      const known = imageByFile.get(element.file);
      if (known && (!element.keepColors || 'shapes' in known || known.rgb)) continue;
      imageByFile.set(element.file, await open(element.file, `${path}.file`, (bytes) => pictureOf(bytes, element)));
    } else if (element.type === 'mark') {
      fontByName.set(IN_MARKS, await loadFont(MARK_FONT));
    } else if (element.type === 'symbol' && [element.symbology].flat().some((id) => SYMBOLOGIES[id].trimOf)) {
      fontByName.set(UNDER_BARS, await loadFont(DIGIT_FONT));
    }
  }
  return { ...template, fontByName, imageByFile, ownSchemes: [], subject };
}

async function pictureOf(bytes: Uint8Array, { keepColors = false }: ImageElement): Promise<Picture | Logo> {
  const isXml = /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 200)));
  return isXml ? (await import('./logo/index.js')).logoOf(bytes) : decodeImage(bytes, keepColors);
}

function bytesOfDataUrl(url: string): Uint8Array {
  const [svgHeader] = /^data:image\/svg\+xml(?![^,]*;base64)[^,]*,/.exec(url) ?? [];
  if (svgHeader) {
    return new TextEncoder().encode(url.slice(svgHeader.length).replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent));
  }
  const header = /^data:[^,]*;base64,/.exec(url);
  if (!header) throw new Error('a data URL must be in Base64');
  return Uint8Array.from(atob(url.slice(header[0].length)), (character) => character.charCodeAt(0));
}
