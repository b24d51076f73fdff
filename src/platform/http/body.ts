import type { FastifyReply } from 'fastify';
import { Pacer } from '../../common/async/pacer.js';
import { Problem } from '../../common/problems/problem.js';
import type { WriteLimit } from './write-limit.js';

export const MIB = 1024 * 1024;

/** Bodies up to this size are always let in, so that large uploads cannot shut ordinary writes out. */
const SMALL_BODY_BYTES = 32 * 1024;

/** Sees each part of a body as it arrives, and may refuse the body for it. */
interface BodyInspector {
  take(part: Buffer): Problem | undefined;
}

/** Reads request bodies of one kind, within a limit for each and a limit for all that are held at once. */
export class BodyReader {
  private heldBytes = 0;

  constructor(
    private readonly writeLimit: WriteLimit,
    private readonly limits: { noun: string; maxBytes: number; maxHeldBytes: number },
  ) {}

  async read(reply: FastifyReply, inspector?: BodyInspector): Promise<Buffer> {
    const { headers, signIn } = reply.request;
    if ((headers['content-encoding'] ?? 'identity') !== 'identity') {
      throw new Problem('unsupported-media-type', 'Send the body without a Content-Encoding.', {
        headers: { 'accept-encoding': 'identity' },
      });
    }
    const announced = Number(headers['content-length'] ?? 0);
    if (announced > this.limits.maxBytes) throw this.tooLarge();
    if (signIn) this.writeLimit.check(signIn.reader, announced);
    const body = await this.collect(reply, inspector);
    if (signIn) this.writeLimit.consume(signIn.reader, body.length);
    return body;
  }

  private collect(reply: FastifyReply, inspector: BodyInspector | undefined): Promise<Buffer> {
    const stream = reply.request.raw;
    return new Promise((resolve, reject) => {
      const parts: Buffer[] = [];
      let length = 0;
      let held = 0;
      const pacer = new Pacer();
      const release = (): void => {
        this.heldBytes -= held;
        held = 0;
      };
      // The rest of a refused body is read and dropped: a client that is cut off mid-upload never sees the answer.
      const refuse = (problem: Problem): void => {
        stream.off('data', take);
        parts.length = 0;
        release();
        reject(problem);
      };
      const take = (part: Buffer): void => {
        parts.push(part);
        length += part.length;
        const refusal = inspector?.take(part);
        if (refusal) return void refuse(refusal);
        if (length <= SMALL_BODY_BYTES) return;
        // Pausing lets other requests in. Otherwise Node.js reads up to 2 MB from one socket at a time.
        if (pacer.isDue) {
          stream.pause();
          void pacer.pace().then(() => stream.resume());
        }
        if (held === 0) reply.raw.once('close', release);
        this.heldBytes += length - held;
        held = length;
        if (length > this.limits.maxBytes) refuse(this.tooLarge());
        else if (this.heldBytes > this.limits.maxHeldBytes) {
          refuse(Problem.unavailable('Too many large requests are under way. Send this one again shortly.'));
        }
      };
      const onAborted = (): void => {
        refuse(Problem.of('invalid-request', [{ pointer: '', detail: 'The body ended early.' }]));
      };
      if (stream.destroyed) onAborted();
      stream.on('data', take).on('error', onAborted);
      stream.on('end', () => {
        resolve(Buffer.concat(parts.splice(0)));
      });
    });
  }

  private tooLarge(): Problem {
    const { noun, maxBytes } = this.limits;
    return new Problem('too-large', `${noun} may have at most ${maxBytes / MIB} MiB. Send it in parts.`);
  }
}
