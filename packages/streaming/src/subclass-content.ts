import { finished } from 'node:stream/promises';
import type { StreamingResponse } from './messages.js';
import { headersFor, type Settings } from './settings.js';
import type { Content } from './source.js';
import { SubclassResponse } from './subclass-response.js';

interface SubclassContent {
  /** Resolves at the first byte, with the settings as they stood then. */
  begun: Promise<Settings>;
  content: Content;
}

/** Starts an overridden `stream`, and gives what it writes as content. */
export function runOverride(
  host: StreamingResponse,
  settings: Settings,
  stream: (response: StreamingResponse) => void | Promise<void>,
): SubclassContent {
  const applied = headersFor(settings);
  let begin!: (settings: Settings) => void;
  let failEarly!: (error: unknown) => void;
  const begun = new Promise<Settings>((...settle) => ([begin, failEarly] = settle));

  const response = new SubclassResponse(host, () => {
    // Only what a setter changed since applyHeaders, so that the subclass's own headers stay.
    for (const [name, value] of Object.entries(headersFor(settings))) {
      if (value !== undefined && value !== applied[name] && !host.headersSent) host.setHeader(name, value);
    }
    begin({ ...settings });
  });
  const { output } = response;
  const fail = (error: unknown) => {
    failEarly(error);
    output.destroy((error as Error | undefined) || new Error('stream() failed without a reason.'));
  };
  output.on('error', () => {});
  finished(response).catch(fail);
  const running = response.fill(() => stream(response)).catch(fail);

  return {
    begun,
    content: {
      chunks: output,
      close() {
        // With an error, so that a wait for 'drain' ends too.
        response.destroy(new DOMException('The response needs no more bytes.', 'AbortError'));
        return running;
      },
    },
  };
}

/** Writes a source to a subclass's response, and leaves that open. */
export async function copyContent(content: Content, response: StreamingResponse): Promise<void> {
  const chunks =
    'text' in content ? [content.text] : 'chunks' in content ? content.chunks : content.slice(0, content.length, false);
  for await (const chunk of chunks) {
    await new Promise<void>((resolve, reject) => response.write(chunk, (error) => (error ? reject(error) : resolve())));
  }
}
