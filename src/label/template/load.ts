import type { GreyImage } from '../../../symbologies/image/grey.js';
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
import type { Template } from './schema.js';

/** A template with the fonts and images that it uses. */
export interface LoadedTemplate extends Template {
  readonly fontByName: ReadonlyMap<string, Font>;
  /** For the letters of marks, which a template's own fonts do not replace. */
  readonly markFont?: Font;
  readonly imageByFile: ReadonlyMap<string, GreyImage>;
  readonly ownSchemes: readonly Scheme[];
  /** What to call it in an error. */
  readonly subject: string;
}

export const DIGIT_FONT = 'ocr-b';
/** Its name in `fontByName`, which no font of a template's own can have. */
export const UNDER_BARS = 'under bars';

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

  const fontByName = new Map<string, Font>();
  const imageByFile = new Map<string, GreyImage>();
  let markFont: Font | undefined;
  for (const [element, path] of elementsOf(template)) {
    if (element.type === 'text' && !fontByName.has(element.font)) {
      const name = element.font;
      const font = Object.hasOwn(template.fonts, name)
        ? open(template.fonts[name], `$.fonts.${name}`, (bytes) => new Font(name, bytes))
        : loadFont(name as FontName);
      fontByName.set(name, await font);
    } else if (element.type === 'image' && !imageByFile.has(element.file)) {
      imageByFile.set(element.file, await open(element.file, `${path}.file`, decodeImage));
    } else if (element.type === 'mark') {
      markFont = await loadFont(MARK_FONT);
    } else if (element.type === 'symbol' && [element.symbology].flat().some((id) => SYMBOLOGIES[id].trimOf)) {
      fontByName.set(UNDER_BARS, await loadFont(DIGIT_FONT));
    }
  }
  return { ...template, fontByName, markFont, imageByFile, ownSchemes: [], subject };
}

function bytesOfDataUrl(url: string): Uint8Array {
  const header = /^data:[^,]*;base64,/.exec(url);
  if (!header) throw new Error('a data URL must be in Base64');
  return Uint8Array.from(atob(url.slice(header[0].length)), (character) => character.charCodeAt(0));
}
