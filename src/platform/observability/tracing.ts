// The API does nothing unless the operator loads an SDK. It finds no SDK whose own copy of the API is older,
// so package.json holds it at 1.9.
import { type Attributes, type Span, trace } from '@opentelemetry/api';
import type { FastifyRequest } from 'fastify';

/** The span that OpenTelemetry's HTTP instrumentation has begun, with `path` in place of the request's URL. */
export function requestSpan(request: FastifyRequest, path: string): Span | undefined {
  const span: (Span & { attributes?: Attributes }) | undefined = trace.getActiveSpan();
  if (!span?.isRecording()) return undefined;
  const url = `${request.protocol}://${request.host}${path}`;
  // Both the current and the older semantic conventions. An attribute can be overwritten, but not removed.
  const shown = {
    'url.path': path,
    'url.query': 'REDACTED',
    'url.full': url,
    'http.target': path,
    'http.url': url,
  };
  for (const [name, value] of Object.entries(shown))
    if (!span.attributes || name in span.attributes) span.setAttribute(name, value);
  const { config, url: route } = request.routeOptions;
  return span.setAttributes({ 'http.route': config.operation && route, 'carrel.request_id': request.id });
}

/** An SDK sends spans in batches, and the last one would be lost with the process. */
export async function flushSpans(): Promise<void> {
  // The public API has no shutdown, so this calls that of the SDK behind its proxy.
  const provider = trace.getTracerProvider() as { getDelegate?: () => { shutdown?: () => Promise<void> } };
  await provider
    .getDelegate?.()
    .shutdown?.()
    .catch(() => undefined);
}
