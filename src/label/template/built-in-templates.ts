import cap from '../../../templates/cap.json';
import cellTherapy from '../../../templates/cell-therapy.json';
import cryoVial from '../../../templates/cryo-vial.json';
import device from '../../../templates/device.json';
import donor from '../../../templates/donor.json';
import general from '../../../templates/general.json';
import imeiDual from '../../../templates/imei-dual.json';
import imei from '../../../templates/imei.json';
import mrz from '../../../templates/mrz.json';
import sampleTube from '../../../templates/sample-tube.json';
import udiDocument from '../../../templates/udi-document.json';
import retail from '../../../templates/retail.json';
import sscc from '../../../templates/sscc.json';
import digitalLink from '../../../templates/digital-link.json';
import deviceWide from '../../../templates/device-wide.json';
import generalWide from '../../../templates/general-wide.json';
import deviceFull from '../../../templates/device-full.json';
import donorSans from '../../../templates/donor-sans.json';
import generalSans from '../../../templates/general-sans.json';
import type { ValidVerdict } from '../../scheme/verdict.js';
import { LabelError } from '../errors.js';
import { parseTemplate } from './parse.js';
import type { Template } from './schema.js';

interface Source {
  readonly name: string;
  readonly schemes?: readonly string[];
}

/** The first template that takes a scheme is that scheme's default. `general` takes any, so none after it is one. */
const SOURCES: readonly Source[] = [
  donor,
  udiDocument,
  imei,
  imeiDual,
  mrz,
  device,
  retail,
  general,
  cryoVial,
  cap,
  cellTherapy,
  sampleTube,
  sscc,
  digitalLink,
  deviceWide,
  generalWide,
  deviceFull,
  donorSans,
  generalSans,
];

export const TEMPLATE_NAMES = SOURCES.map(({ name }) => name);

/** A job uses one or two, so each is parsed when it is first asked for. */
const parsed = new Map<string, Template>();

/** As it was written, without the defaults filled in. */
export function templateSource(name: string): object {
  const source = SOURCES.find((candidate) => candidate.name === name);
  if (!source) {
    const names = TEMPLATE_NAMES.join(', ');
    throw new LabelError(
      `There is no template "${name}". The templates are ${names}, or give the path of a .json file.`,
    );
  }
  return source;
}

export function templateNamed(name: string): Template {
  if (!parsed.has(name)) parsed.set(name, parseTemplate(templateSource(name), name));
  return parsed.get(name)!;
}

export function templateFor({ scheme, payload }: ValidVerdict): Template {
  if (scheme === 'gs1' && /^https?:/i.test(payload)) return templateNamed(digitalLink.name);
  return templateNamed(SOURCES.find(({ schemes }) => schemes?.includes(scheme) ?? true)!.name);
}

/** What stands in for a scheme's default, in this order, when the symbology that was asked for does not fit that. */
export function roomierTemplatesFor(scheme: string): Template[] {
  return (deviceWide.schemes.includes(scheme) ? [deviceWide] : [general, generalWide]).map(({ name }) =>
    templateNamed(name),
  );
}
