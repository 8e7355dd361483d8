// The camera and its controls.
import { listCameras, type ScannerElement } from 'labelproof/camera';
import type { Read } from 'labelproof/scan';
import type { Desk } from './desk.js';
import { byId } from './dom.js';
import { withChosenKind } from './entry.js';
import { spoilsLabel } from './outcome.js';
import { settings } from './settings.js';

export function setUpCamera(desk: Desk): ScannerElement {
  const view = document.querySelector('labelproof-scanner');
  if (!view) throw new Error('The page has no <labelproof-scanner>.');
  if (settings.schemes) view.setAttribute('schemes', settings.schemes.join());
  view.setAttribute('symbologies', settings.symbologies.join());
  if (settings.camera) view.setAttribute('camera', settings.camera);
  view.toggleAttribute('mirror', settings.mirror);

  passReads(view, desk);
  setUpControls(view);
  return view;
}

/** Labels that are in view together are judged together, so a good symbol never wipes a bad one off the screen. */
function passReads(view: ScannerElement, desk: Desk): void {
  let fresh: Read[] = [];
  view.addEventListener('read', ({ detail }) => fresh.push(detail));
  view.addEventListener('state', () => (fresh = []));
  view.addEventListener('frame', ({ detail: { reads } }) => {
    const isShown = ({ text }: Read): boolean => desk.entries.some((entry) => entry.text === text);
    const staying = reads.filter(({ text }) => !fresh.some((read) => read.text === text));
    const joins = staying.some(isShown);
    const overlooked = staying.find((read) => spoilsLabel(read) && !isShown(read));
    const due = overlooked && (joins || fresh.length > 0) ? [...fresh, overlooked] : fresh;
    if (due.length > 0) desk.present(due.map(withChosenKind), joins);
    fresh = [];
  });
}

function setUpControls(view: ScannerElement): void {
  const choice = byId<HTMLSelectElement>('camera-choice');
  const zoom = byId<HTMLInputElement>('zoom');
  const torch = byId('torch');

  const show = async (): Promise<void> => {
    const cameras = await listCameras();
    const { features } = view.scanner;
    choice.replaceChildren(...cameras.map(({ id, name }) => new Option(name, id)));
    choice.value = features?.id ?? '';
    choice.hidden = cameras.length < 2;
    torch.hidden = !features?.torch;
    byId('zoom-control').hidden = !features?.zoom;
    Object.assign(zoom, features?.zoom);
  };
  view.addEventListener('state', ({ detail }) => {
    if (detail === 'starting') [torch.ariaPressed, zoom.value] = ['false', '0'];
    void show();
  });
  navigator.mediaDevices?.addEventListener('devicechange', show);

  // A camera that fails to open says so in the viewfinder, and a refused setting leaves its control as it was.
  const ignore = (): void => undefined;
  choice.addEventListener('change', () => view.scanner.setCamera(choice.value).catch(ignore));
  zoom.addEventListener('input', () => view.scanner.setZoom(zoom.valueAsNumber).catch(ignore));
  torch.addEventListener('click', () => {
    const on = torch.ariaPressed !== 'true';
    view.scanner.setTorch(on).then(() => (torch.ariaPressed = `${on}`), ignore);
  });
}
