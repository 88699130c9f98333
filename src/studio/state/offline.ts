import { notify } from './notices';

/** Lets the first plan and the globe have the network before the whole studio is fetched for offline use. */
const HEAD_START_MILLISECONDS = 4000;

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
  setTimeout(() => register().catch(() => {}), HEAD_START_MILLISECONDS);
}
