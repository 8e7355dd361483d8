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
import { LabelError } from '../errors.js';
import { parseTemplate } from './parse.js';
import type { Template } from './schema.js';

/** The first template that takes a scheme is that scheme's default. `general` takes any, so none after it is one. */
export const TEMPLATES = [
  donor,
  udiDocument,
  imei,
  imeiDual,
  mrz,
  device,
  general,
  cryoVial,
  cellTherapy,
  sampleTube,
].map((json) => parseTemplate(json, json.name));

export function templateNamed(name: string): Template {
  const template = TEMPLATES.find((candidate) => candidate.name === name);
  if (template) return template;
  const names = TEMPLATES.map((known) => known.name).join(', ');
  throw new LabelError(`There is no template "${name}". The templates are ${names}, or give the path of a .json file.`);
}

export function templateFor(scheme: string): Template {
  return TEMPLATES.find(({ schemes }) => schemes?.includes(scheme) ?? true) ?? templateNamed('general');
}
