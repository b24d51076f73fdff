import type { Answer } from './client.js';
import { loadExtension, startServer, type TestServer } from './server.js';

/** A server with one module of test/extensions. Its answers are not checked against openapi.json. */
export function useExtension(file: string, module: string) {
  let server: TestServer;
  let signIn: Record<string, string>;
  beforeAll(async () => {
    server = await startServer({}, undefined, [(await loadExtension(file))[module]]);
    signIn = (await server.reader()).headers;
  });
  afterAll(() => server.stop());
  return async (method: string, path: string, body?: unknown, more = {}): Promise<Answer> => {
    const response = await fetch(server.url + path, {
      method,
      headers: { ...signIn, ...(body !== undefined && { 'content-type': 'application/json' }), ...more },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const { status, headers } = response;
    const text = await response.text();
    return { status, headers, text, body: text && JSON.parse(text) };
  };
}
