// Has an exported site kept for use offline, and takes up a new export without anyone's help.
import type { Desk } from './desk.js';
import { byId } from './dom.js';

const UPDATE_MS = 3_600_000;
const IDLE_POLL_MS = 1000;

export function keepOffline(desk: Desk): void {
  // Browsers offer it only on HTTPS and localhost.
  const workers = navigator.serviceWorker as ServiceWorkerContainer | undefined;
  if (!workers) return;
  // Without the network either fails, and the copy that there is goes on working.
  const update = (): Promise<unknown> =>
    workers
      .register('offline.js')
      .then((registration) => registration.update())
      .catch(() => undefined);
  void update();
  setInterval(update, UPDATE_MS);

  let isControlled = workers.controller !== null;
  workers.addEventListener('controllerchange', () => {
    const isIdle = (): boolean => desk.entries.length === 0 && byId<HTMLTextAreaElement>('text').value === '';
    if (isControlled) setInterval(() => isIdle() && location.reload(), IDLE_POLL_MS);
    isControlled = true;
  });
}
