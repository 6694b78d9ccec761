import { STATUS_CODES } from 'node:http';
import { escapeHtml } from './escape-html.js';
import { preferredFormat } from './negotiation.js';
import { addVary, HTML_TYPE, sendText } from './send-text.js';
import type { HttpRequest, HttpResponse } from './types.js';

export interface Problem {
  status: number;
  detail?: string | undefined;
  errors?: readonly { message: string }[];
  /** Only with `dev: true`. */
  stack?: string | undefined;
}

/** Answers with an RFC 9457 problem document, or with a plain page for a browser. */
export function sendProblem(request: HttpRequest, response: HttpResponse, problem: Problem, pageEnd = ''): void {
  const { status, errors, stack } = problem;
  const title = STATUS_CODES[status] ?? 'Error';
  const detail = problem.detail === title ? undefined : problem.detail;
  addVary(response, 'Accept');
  if (preferredFormat(request) !== 'html') {
    const document = { type: 'about:blank', title, status, detail, errors, stack };
    return sendText(response, status, 'application/problem+json', JSON.stringify(document));
  }
  const page = [
    '<!DOCTYPE html><html lang="en"><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${status} ${escapeHtml(title)}</title>`,
    '<style>:root{color-scheme:light dark}body{font:1rem/1.5 system-ui,sans-serif;max-width:60rem;margin:3rem auto;padding:0 1rem}pre{white-space:pre-wrap}</style>',
    `<main><h1>${status} ${escapeHtml(title)}</h1>`,
    detail ? `<p>${escapeHtml(detail)}</p>` : '',
    errors ? `<ul>${errors.map(({ message }) => `<li>${escapeHtml(message)}</li>`).join('')}</ul>` : '',
    stack ? `<pre>${escapeHtml(stack)}</pre>` : '',
    '</main></html>',
  ];
  sendText(response, status, HTML_TYPE, page.join('') + pageEnd);
}
