// The camera and its controls.
import { listCameras, type ScannerElement } from 'labelproof/camera';
import type { Desk } from './desk.js';
import { byId } from './dom.js';
import { passReads } from './in-view.js';
import { isLocked, settings, site } from './settings.js';
import { say } from './words.js';

const NOTICES: ScannerElement['notices'] = {
  stopped: say('The camera is off.'),
  starting: say('Starting the camera…'),
  reconnecting: say('The camera is disconnected. Scanning goes on when it is plugged in again.'),
  denied: say("The camera is blocked. Allow it in this site's settings, then try again."),
  'no-camera': say('No camera was found. Plug one in.'),
  insecure: say('The camera needs a secure address. Open this page over HTTPS, or on localhost.'),
  busy: say('The camera would not start. Close any other program that uses it, then try again.'),
  unsupported: say('This browser cannot use a camera.'),
  decoder: say('The barcode reader failed, and is being started again.'),
  retry: say('Try again'),
};

/** Gives `undefined` where the kiosk is to have no camera. */
export function setUpCamera(desk: Desk): ScannerElement | undefined {
  const view = document.querySelector('labelproof-scanner');
  if (!view) throw new Error('The page has no <labelproof-scanner>.');
  if (settings.camera === 'off') return void (byId('camera').hidden = true);
  view.notices = NOTICES;
  view.schemes = settings.schemes;
  view.setAttribute('symbologies', settings.symbologies.join());
  if (settings.camera) view.setAttribute('camera', settings.camera);
  view.toggleAttribute('mirror', settings.mirror);
  view.classList.toggle('undecided', Boolean(site.server?.hasRegister || site.refuse?.length));

  passReads(view, desk);
  setUpControls(view);
  return view;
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
    choice.hidden = cameras.length < 2 || isLocked('camera');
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
