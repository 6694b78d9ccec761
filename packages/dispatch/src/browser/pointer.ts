// Pressing on Save leaves a field, whose error may then push Save from under the pointer before it is released.

const CLICKABLE = 'button, a, label, summary, [type=submit], [type=checkbox], [type=radio]';

let released: Promise<void> | undefined;
let release: (() => void) | undefined;

addEventListener(
  'pointerdown',
  ({ button, target }) => {
    if (button === 0 && (target as Element).closest(CLICKABLE))
      released ??= new Promise((resolve) => (release = resolve));
  },
  true,
);

for (const type of ['pointerup', 'pointercancel']) {
  addEventListener(
    type,
    () => {
      // The click follows in this same task.
      setTimeout(release ?? (() => {}));
      released = release = undefined;
    },
    true,
  );
}

export function pointerReleased(): Promise<void> | undefined {
  return released;
}
