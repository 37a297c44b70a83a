/** Takes a worker's uncaught error, or its failure to load, away from the console and hands it to `onDeath`. */
export function onWorkerDeath(worker: Worker, onDeath: (error: Error) => void): void {
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath(new Error(event.message || 'its worker could not be started'));
  });
}
