import { afterEach, describe, expect, it, vi } from 'vitest';
import { ActionBean, createApp, CryptoUtil, DefaultHandler, UrlBinding, Validate } from '@stripes/dispatch';
import { serve } from './serve.js';

@UrlBinding('/account')
class AccountAction extends ActionBean {
  @Validate({ encrypted: true }) id;

  @DefaultHandler()
  view() {
    return new Response(this.id);
  }
}

const beans = [AccountAction];

describe('limits', () => {
  it.for([
    ['maxBodyBytes', -1],
    ['maxBodyBytes', '1mb'],
    ['maxUploadBytes', Infinity],
    ['maxFiles', 1.5],
    ['maxDepth', NaN],
    ['maxRanges', null],
    ['idleTimeoutMs', 0],
    ['idleTimeoutMs', 2 ** 31],
  ])('refuses %s: %s', async ([name, value]) => {
    await expect(createApp({ beans, limits: { [name]: value } })).rejects.toMatchObject({
      code: 'STRIPES_INVALID_OPTION',
      message: expect.stringContaining(`limits.${name} is ${value}. Give a whole number`),
    });
  });

  it('refuses an unknown limit, and lists the known ones', async () => {
    await expect(createApp({ beans, limits: { maxBody: 1 } })).rejects.toThrow(/limits\.maxBody is not.*maxBodyBytes/);
  });

  it('takes zero as a limit, and undefined as the default', async () => {
    const { get, post } = await serve(beans, { limits: { maxBodyBytes: 0, maxUrlBytes: undefined } });
    expect((await post('/account', 'a=1')).status).toBe(413);
    expect((await get(`/account?a=${'1'.repeat(8000)}`)).status).toBe(200);
    expect((await get(`/account?a=${'1'.repeat(8200)}`)).status).toBe(414);
  });
});

describe('the key in the environment', () => {
  afterEach(() => vi.unstubAllEnvs());

  it('stops start-up when it is too short, naming the variable and not the key', async () => {
    vi.stubEnv(CryptoUtil.CONFIG_ENCRYPTION_KEY, 'hunter2');
    const { message } = await createApp({ beans }).catch((error) => error);
    expect(message).toMatch(/^STRIPES_\w+: .*STRIPES_ENCRYPTION_KEY.*20/);
    expect(message).not.toContain('hunter2');
  });

  it('is not read by an app that has keys', async () => {
    vi.stubEnv(CryptoUtil.CONFIG_ENCRYPTION_KEY, 'hunter2');
    const { app, get } = await serve(beans);
    expect((await get(app.url(AccountAction).addParameter('id', 'seven').toString())).text).toBe('seven');
  });
});
