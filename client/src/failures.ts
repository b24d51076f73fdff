// Failures that are no answer of Carrel's. Each keeps the class, the `name` and the `message` that `fetch` and
// `JSON.parse` give it, since programs and retry libraries go by those.

/** No whole answer came: the device is offline, the server is down, or the browser's CORS check has failed. */
export class NetworkError extends TypeError {
  constructor(
    readonly url: string,
    failure: TypeError,
  ) {
    // Node.js has the system's error, such as ECONNREFUSED, as the cause already.
    super(failure.message, { cause: failure.cause ?? failure });
  }
}

/** Something other than Carrel has answered with a success: `baseUrl` is wrong, or a Wi-Fi login page is in the way. */
export class NotCarrelError extends SyntaxError {
  readonly contentType: string | null;

  constructor(
    readonly url: string,
    response: Response,
    failure: SyntaxError,
  ) {
    super(failure.message, { cause: failure });
    this.contentType = response.headers.get('content-type');
  }
}

// By name, since `fetch` may come from another realm, such as a frame or a test's sandbox.
const isNamed = (failure: unknown, name: string): failure is Error =>
  (failure as Error | undefined)?.name === name;

/** What to throw for a failure to get, or to read, the answer from `url`. */
export function explained(failure: unknown, url: string, response?: Response): unknown {
  if (isNamed(failure, 'TypeError')) return new NetworkError(url, failure);
  return response && isNamed(failure, 'SyntaxError') ? new NotCarrelError(url, response, failure) : failure;
}

/** For the answers that are not parsed as JSON, where a web page would otherwise pass. */
export function refuseWebPage(url: string, response: Response): void {
  if (!response.headers.get('content-type')?.startsWith('text/html')) return;
  throw new NotCarrelError(url, response, new SyntaxError(`${url} has answered with a web page.`));
}
