import { wrap, type Remote } from 'comlink';

class WorkerCrash extends Error {
  override name = 'WorkerCrash';
}

/** Starts a worker when first needed. If it crashes, its calls are made once more in a fresh one. */
export function supervisedWorker<Api>(
  start: () => Worker,
): <Result>(call: (api: Remote<Api>) => Promise<Result>) => Promise<Result> {
  let running: { api: Remote<Api>; waiting: Set<(crash: WorkerCrash) => void> } | undefined;

  const launch = () => {
    const worker = start();
    const launched = { api: wrap<Api>(worker), waiting: new Set<(crash: WorkerCrash) => void>() };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      worker.terminate();
      if (running === launched) running = undefined;
      for (const reject of launched.waiting)
        reject(new WorkerCrash(`A background worker stopped: ${event.message || 'it could not be loaded'}.`));
    });
    return launched;
  };

  const attempt = <Result>(call: (api: Remote<Api>) => Promise<Result>) =>
    new Promise<Result>((resolve, reject) => {
      const { api, waiting } = (running ??= launch());
      waiting.add(reject);
      void call(api)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });

  return (call) =>
    attempt(call).catch((error: unknown) => {
      if (error instanceof WorkerCrash) return attempt(call);
      throw error;
    });
}
