// Version 1 of the kiosk's configuration. templates/kiosk.schema.json is written from it by `npm run docs`.
import * as v from 'valibot';
import { catalogue } from '../../messages/catalogue.js';
import { READABLE } from '../../scan/symbologies.js';

export const PAGES = ['check', 'match', 'make', 'setup'] as const;
/** The settings that the page's address can change. */
// prettier-ignore
export const LOCKABLE = [
  'language', 'schemes', 'symbologies', 'match', 'layout', 'separator', 'camera', 'mirror', 'sound', 'clear',
] as const;

const text = (most: number): v.GenericSchema<string> => v.pipe(v.string(), v.minLength(1), v.maxLength(most));
const some = <Item>(item: v.GenericSchema<Item>): v.GenericSchema<Item[]> =>
  v.pipe(v.array(item), v.minLength(1), v.maxLength(100));
const member = <Value>(
  schema: v.GenericSchema<Value>,
  description: string,
): v.OptionalSchema<v.GenericSchema<Value>, undefined> => v.optional(v.pipe(schema, v.description(description)));

const path = text(4096);
const scheme = v.union([path, v.record(v.string(), v.unknown())], 'must be an id, a path or a declaration');

export const configSchema = v.strictObject({
  $schema: v.optional(v.string()),
  version: v.literal(1),
  title: member(text(80), 'The name at the top of the page, which each result carries too'),
  logo: member(path, "An SVG, PNG, JPEG or WebP file, by its path from this file's folder"),
  language: member(v.picklist(Object.keys(catalogue)), "In place of the browser's language"),
  pages: member(some(v.picklist(PAGES)), 'The pages on offer. The kiosk opens on the first'),
  schemes: member(some(scheme), 'The only kinds of identifier to accept: ids, paths of declarations, or declarations'),
  symbologies: member(some(v.picklist(READABLE)), 'What to look for in the picture'),
  refuse: member(v.array(v.picklist(Object.keys(catalogue.en))), 'The codes of the warnings that reject a label'),
  match: member(some(text(60)), 'The fields in which two labels must agree. Default: the whole identifier'),
  layout: member(v.picklist(['auto', 'host', 'us', 'fr', 'de']), 'The keyboard that the hand scanner imitates'),
  separator: member(
    v.pipe(text(16), v.regex(/^(?![A-Za-z]$|\d+$)[^\n\r\ufffd]*$/, 'must not be one letter, a number or a line break')),
    'What the hand scanner sends for GS',
  ),
  camera: member(text(200), "environment, user, off, or a camera's id"),
  mirror: member(v.boolean(), 'Whether the picture is mirrored'),
  sound: member(v.boolean(), 'Whether a result is sounded'),
  show: member(v.picklist(['fields', 'identifier', 'verdict']), 'How much of a label is shown'),
  fields: member(some(text(60)), 'The only fields to show'),
  clear: member(v.pipe(v.number(), v.minValue(1), v.maxValue(600)), 'The seconds for which a result stays'),
  locked: member(
    v.union([v.boolean(), v.array(v.picklist(LOCKABLE))], `must be true, false, or a list of: ${LOCKABLE.join(', ')}`),
    "The settings that the page's address and controls cannot change. true is all of them",
  ),
  register: member(path, 'The register that labels are looked up and recorded in: a file, or a postgres:// address'),
  webhook: member(path, 'The address that each result is posted to'),
  queue: member(path, 'The folder in which results wait for the webhook'),
  postMessage: member(path, 'The origin of the page that holds the kiosk in a frame, and is sent each result'),
  studio: member(path, 'The address of a studio of your own, for the page "Make a label"'),
  proxy: member(path, 'The origin of your HTTPS proxy, through which other devices reach the kiosk'),
});

export type KioskConfig = v.InferOutput<typeof configSchema>;
