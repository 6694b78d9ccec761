export const PASSWORD = 'a long test password';

type Fields = Record<string, string | File | undefined>;

const unescape = (html: string) =>
  html.replace(
    /&(quot|#39|lt|gt|amp);/g,
    (_, name: string) => ({ quot: '"', '#39': "'", lt: '<', gt: '>' })[name] ?? '&',
  );

/** Keeps cookies and the last page, and follows redirects, as a browser does. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  path = '';
  status = 0;
  html = '';

  constructor(
    public origin: string,
    private readonly language = 'en',
  ) {}

  get cookieHeader() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  /** One request, with no redirect followed. */
  async fetch(path: string, init: RequestInit = {}) {
    const headers = {
      accept: 'text/html',
      'accept-language': this.language,
      cookie: this.cookieHeader,
      ...init.headers,
    };
    const response = await fetch(this.origin + path, { ...init, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
      if (value) this.cookies.set(name!, value);
      else this.cookies.delete(name!);
    }
    return response;
  }

  async open(path: string, init?: RequestInit): Promise<void> {
    const response = await this.fetch(path, init);
    const location = response.headers.get('location');
    if (location) return this.open(location);
    Object.assign(this, { path, status: response.status, html: await response.text() });
  }

  /** Sends the form that has this button, with its hidden values and `fields`. An undefined field is left out. */
  async press(button: string, fields: Fields = {}) {
    const form = this.html.match(/<form .*?<\/form>/gs)!.find((html) => html.includes(`name="${button}"`))!;
    const hidden = form.matchAll(/<input type="hidden" name="([^"]+)"[^>]*? value="([^"]*)"/g);
    const sent = {
      ...Object.fromEntries([...hidden].map(([, name, value]) => [unescape(name!), unescape(value!)])),
      [button]: '',
    };
    const body = form.includes('multipart/form-data') ? new FormData() : new URLSearchParams();
    for (const [name, value] of Object.entries({ ...sent, ...fields })) {
      if (value !== undefined) body.append(name, value as string);
    }
    await this.open(unescape(/action="([^"]*)"/.exec(form)![1]!), { method: 'POST', body });
  }

  async register(username = 'tester', accent = 'teal') {
    await this.open('/register');
    await this.press('next', { name: 'Test User', username, accent });
    await this.press('finish', { password: PASSWORD, confirmation: PASSWORD });
    return this;
  }
}
