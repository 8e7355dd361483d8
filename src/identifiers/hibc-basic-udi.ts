// HIBCC's Basic UDI-DI ("HIBC Basic UDI-DI Summary"). It names a device family in documents and never goes on packaging.
import { mod1021_32 } from '../checks/mod1021.js';
import { clean, OUTER_SPACE, without, type Cleaned } from '../scheme/clean.js';
import { textOf, type Report, type Span } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { checkLic, LIC, SET_82 } from './udi/syntax.js';

/**
 * What `hibcBasicUdi.build` takes.
 * @example const input: HibcBasicUdiInput = { lic: 'A999', model: 'PUMP7' };
 */
export interface HibcBasicUdiInput {
  /** The labeler identification code: a capital, then three capitals or digits. */
  readonly lic: string;
  /** The global model identifier, 1-17 characters. Case matters. */
  readonly model: string;
}

/**
 * The `fields` of a valid `hibc-basic-udi`.
 * @example const licOf = (fields: HibcBasicUdiFields) => fields.lic;
 */
export interface HibcBasicUdiFields extends HibcBasicUdiInput {
  /** The MOD 1021,32 pair. */
  readonly check: string;
}

const FLAG = '++';
const MODEL = { name: 'The model identifier', field: 'model' };

// Hyphens and case are data here, so only the space around the text goes.
const trimmed = (input: Cleaned): Cleaned => without(input, OUTER_SPACE);

function checkBody(lic: Span, model: Span, report: Report): void {
  checkLic(lic, report);
  report.characters(model, SET_82);
  report.length(model, 1, 17);
}

/**
 * The HIBC Basic UDI-DI of a family of medical devices.
 * @example hibcBasicUdi.build({ lic: 'A999', model: 'MODELIDENTIFIER11' }).value // '++A999MODELIDENTIFIER11S8'
 */
export const hibcBasicUdi: Scheme<'hibc-basic-udi', HibcBasicUdiFields, HibcBasicUdiInput> =
  /* @__PURE__ */ defineScheme({
    id: 'hibc-basic-udi',
    title: 'HIBC Basic UDI-DI',
    inputs: [
      { name: 'lic', description: 'labeler identification code', required: true, kind: 'text', example: 'A999' },
      {
        name: 'model',
        description: 'model identifier, 1-17 characters',
        required: true,
        kind: 'text',
        example: 'PUMP7',
      },
    ],

    announces: ({ text }) => text.trimStart().startsWith(FLAG),

    read(raw, report) {
      const input = trimmed(raw);
      const value = input.text;
      if (!value.startsWith(FLAG)) {
        const message = 'A Basic UDI-DI from HIBCC begins with "++".';
        report.fail({ code: 'character', message, expected: FLAG, found: value.slice(0, 2) }, { input });
        return undefined;
      }
      if (!report.length({ input, name: 'A Basic UDI-DI' }, 9, 25)) return undefined;

      const checkStart = value.length - 2;
      const lic = { input, start: 2, end: 6, ...LIC };
      const model = { input, start: 6, end: checkStart, ...MODEL };
      const check = { input, start: checkStart, name: 'The check pair', field: 'check' };
      checkBody(lic, model, report);
      const body = value.slice(0, checkStart);
      if (body.search(SET_82.foreign) < 0) report.check(check, mod1021_32.compute(body));
      const fields = { lic: textOf(lic), model: textOf(model), check: textOf(check) };
      return { value, payload: value, display: value, fields };
    },

    compose(fields, report) {
      const lic = { input: trimmed(clean(fields.lic)), ...LIC };
      const model = { input: trimmed(clean(fields.model)), ...MODEL };
      checkBody(lic, model, report);
      const body = FLAG + textOf(lic) + textOf(model);
      return report.failed ? undefined : body + mod1021_32.compute(body);
    },
  });
