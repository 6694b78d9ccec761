/** What the command needs of its process. */
export interface Terminal {
  print(text: string): void;
  complain(text: string): void;
  /** Takes over the signals from now on, and resolves at the first request to stop. */
  untilStopped(): Promise<void>;
  /** Node's arguments for running this command again, before the command's own. */
  readonly self: readonly string[];
}

export const processTerminal: Terminal = {
  print: (text) => console.log('%s', text),
  complain: (text) => console.error('%s', text),
  untilStopped: () =>
    new Promise((resolve) => {
      // The listeners stay, because npm passes on a Ctrl+C that the terminal has sent already.
      for (const event of ['SIGTERM', 'SIGINT', 'disconnect']) process.on(event, () => resolve());
      // Under --watch, the channel closes when the watcher wants a restart or has died.
      if (process.send && !process.connected) resolve();
    }),
  self: [...process.execArgv, process.argv[1]!],
};

/** The app's modules may hold timers or connections that would keep the process alive for ever. */
export function exitWhenFlushed(code: number): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
}
