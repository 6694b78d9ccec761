import type { IncomingMessage } from 'node:http';

/** A larger batch is quicker still, but more of it outlives each collection, and V8 then lets its young space grow. */
const MAX_WEIGHT = 48;

/** A request without cookies has no session to wait for, so it has fewer steps to share and gains less. */
const WEIGHT_WITHOUT_COOKIES = 8;

/**
 * Gathers the requests that are ready in one turn of the event loop. They then take each step together, with that step's
 * code in the processor's cache, and not one by one between system calls. Each keeps its own async context.
 */
export class Batches {
  private weight = 0;
  private batch: Promise<void> | undefined = undefined;
  private release: (() => void) | undefined = undefined;
  private isScheduled = false;

  /** Settles when the batch is full, or when no more requests are ready. */
  join({ headers }: IncomingMessage): Promise<void> {
    const batch = (this.batch ??= new Promise((resolve) => (this.release = resolve)));
    this.weight += headers.cookie === undefined ? WEIGHT_WITHOUT_COOKIES : 1;
    if (this.weight >= MAX_WEIGHT) this.start();
    else if (!this.isScheduled) {
      this.isScheduled = true;
      setImmediate(this.endTurn);
    }
    return batch;
  }

  private readonly endTurn = (): void => {
    this.isScheduled = false;
    this.start();
  };

  private start(): void {
    this.release?.();
    this.batch = this.release = undefined;
    this.weight = 0;
  }
}
