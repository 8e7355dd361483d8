// The kiosk is set up through its address: /?scheme=grid,imei&clear=5&layout=de
import type { SchemeId } from 'labelproof';
import type { WedgeOptions } from 'labelproof/camera';

const query = new URLSearchParams(location.search);
const list = (name: string): string[] | undefined => query.get(name)?.match(/[^\s,]+/g) ?? undefined;

export const settings = {
  schemes: list('scheme') as SchemeId[] | undefined,
  symbologies: list('symbology') ?? ['code128', 'datamatrix', 'ocr-b'],
  layout: (query.get('layout') || undefined) as WedgeOptions['layout'],
  separator: query.get('separator') || undefined,
  camera: query.get('camera'),
  mirror: query.has('mirror'),
  sound: query.get('sound') !== 'off',
  /** How long a result stays. */
  clearAfter: 1000 * Number(query.get('clear') ?? 6),
};

/** How long a first label, typed text or a filled form waits for someone who may have walked away. */
export const IDLE_MS = 60_000;
