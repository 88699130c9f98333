import { firstImageReaches } from '../image/first-image';
import { notify } from './notices';

/** Storing the whole studio takes the network and seconds of a core, so the first view goes first, for at most this long. */
const HEAD_START_MILLISECONDS = 12_000;

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('./service-worker.js');
  const offer = (update: ServiceWorker | null) => {
    if (update?.state !== 'installed' || !navigator.serviceWorker.controller) return;
    notify('A newer Meander is ready. Your work is saved.', 'info', {
      label: 'Reload',
      run: () => update.postMessage('take over'),
    });
  };
  offer(registration.waiting);
  registration.addEventListener('updatefound', () => {
    const update = registration.installing;
    update?.addEventListener('statechange', () => offer(update));
  });
}

/** An update waits for the user, since the open page still needs the old release's files. */
export function workOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  let hadRelease = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (hadRelease) location.reload();
    hadRelease = true;
  });
  // Where service workers are barred, as in some frames, the studio simply stays online.
  firstImageReaches('finished', HEAD_START_MILLISECONDS)
    .then(register)
    .catch(() => {});
}
