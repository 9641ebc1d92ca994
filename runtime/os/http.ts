// The way in to requests. What makes them lies in network/, and is loaded with the first one.
import { cause } from '../base/errors';
import { RequestFailure, type HttpResponse, type HttpOptions } from './network/request';

/** The most that a source or an upload takes as an answer, once decoded. */
export const ANSWER_LIMIT = 10_000_000;

/** One bounded request. Gives a successful answer, or throws a `RequestFailure`. */
export async function httpAnswer(url: URL, options: HttpOptions): Promise<HttpResponse> {
  const { memory = {} } = options;
  const { pause } = memory;
  if (pause?.host === url.host && Date.now() < pause.failure.retryAt) throw pause.failure;

  try {
    const { exchange } = await import('./network/exchange');
    return await exchange(url, options);
  } catch (error) {
    const failure = error instanceof RequestFailure ? error : new RequestFailure(url.host, cause(error));
    memory.pause = { host: url.host, failure };
    throw failure;
  }
}

/** The body of a successful answer. */
export const httpRequest = async (url: URL, options: HttpOptions): Promise<Buffer> =>
  (await httpAnswer(url, options)).bytes;
