export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/**
 * Runs the contestants in turn, round after round, so that a noisy moment hits them all alike. Each is a function that
 * returns one measurement. The first round warms up and is dropped.
 */
export async function alternate(contestants, rounds = 9) {
  const samples = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, measure] of Object.entries(contestants)) {
      const sample = await measure();
      if (round > 0) samples[name].push(sample);
    }
  }
  return {
    median: (name) => median(samples[name]),
    ratio: (name, other) => median(samples[name].map((sample, round) => sample / samples[other][round])),
  };
}

/** A contestant that measures the nanoseconds of one call to `work`, which is awaited only if it is asynchronous. */
export function nanosecondsPerCall(work, calls) {
  return async () => {
    const start = process.hrtime.bigint();
    for (let call = 0; call < calls; call++) {
      const result = work(call);
      if (result instanceof Promise) await result;
    }
    return Number(process.hrtime.bigint() - start) / calls;
  };
}

/** Prints a figure beside its target, and makes the process fail if it misses. */
export function report(label, value, { atLeast = -Infinity, atMost = Infinity, unit = '' } = {}) {
  const met = value >= atLeast && value <= atMost;
  const target = atLeast > -Infinity ? `at least ${atLeast}` : atMost < Infinity ? `at most ${atMost}` : '';
  console.log(`${label}: ${value.toFixed(2)}${unit}${target && ` (target ${target}: ${met ? 'met' : 'MISSED'})`}`);
  if (!met) process.exitCode = 1;
}
