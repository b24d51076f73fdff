import { StartupError } from './startup-error.js';

const LABELS = String.raw`[a-z\d_-]+(\.[a-z\d_-]+)*`;

/** An origin, or a pattern for one whose first label holds a `*`. */
export function parseOrigin(text: string): string | RegExp {
  const url = URL.parse(text);
  const host = url?.host.replace(/%2a/gi, '*') ?? '';
  if (url && host && ['', '/'].includes(url.pathname + url.search + url.hash)) {
    const origin = `${url.protocol}//${host}`;
    if (!host.includes('*')) return origin;
    // Two labels must follow, so that "*.com" lets nobody in by mistake.
    if (/^[\w-]*\*[\w-]*(\.[\w-]+){2,}(:\d+)?$/.test(host)) {
      const star = host.startsWith('*.') ? LABELS : String.raw`[a-z\d_-]+`;
      return new RegExp(`^${origin.replace(/[.+]/g, '\\$&').replace('*', star)}$`);
    }
  }
  throw new StartupError(
    `CORS_ORIGINS must list origins like https://app.example.com or https://*.example.com, not ${JSON.stringify(text)}.`,
  );
}

/** Only characters that need no escaping in a URL, a header or a page. */
export function parseBasePath(text: string): string {
  const path = text.replace(/\/$/, '');
  if (/^(\/(?!\.\.?(\/|$))[\w.~-]+)*$/.test(path)) return path;
  throw new StartupError(`BASE_PATH must be a path like /api/carrel, not ${JSON.stringify(text)}.`);
}
