/** When a failed attempt is repeated. */
import { canResend, type Exchange, type Message } from "./exchange.ts";

const DEFAULT_RETRY = { retries: 3, baseDelayMs: 500, maxDelayMs: 60_000 };

/** RFC 9110 section 9.2.2, less the TRACE that fetch forbids, and with QUERY. */
const IDEMPOTENT = ["GET", "HEAD", "OPTIONS", "PUT", "DELETE", "QUERY"];
const TRANSIENT = [408, 429, 502, 503, 504];

/**
 * The milliseconds to wait before another attempt, or `undefined` if there must be none. Without a `response`, the
 * attempt ended in a network error or a timeout.
 */
export function retryDelay(
  exchange: Exchange,
  message: Message,
  attempt: number,
  response?: Response,
): number | undefined {
  if (response && !TRANSIENT.includes(response.status)) return undefined;
  const ofClient = exchange.transport.options.retry;
  const ofCall = exchange.options.retry ?? ofClient;
  if (ofCall === false || !canResend(message)) return undefined;
  const setting = (name: keyof typeof DEFAULT_RETRY) => ofCall?.[name] ?? (ofClient || {})[name] ?? DEFAULT_RETRY[name];

  const asked = retryAfter(response?.headers.get("retry-after") ?? "");
  const isRepeatable = IDEMPOTENT.includes(message.method) || message.headers.has("idempotency-key");
  const wasTurnedAway = response?.status === 429 || (response?.status === 503 && asked !== undefined);
  if (!(attempt <= setting("retries") && (isRepeatable || wasTurnedAway))) return undefined;

  if (asked !== undefined) return asked > setting("maxDelayMs") ? undefined : asked;
  const ceiling = Math.min(setting("baseDelayMs") * 2 ** (attempt - 1), setting("maxDelayMs"));
  return ceiling * (1 - Math.random() / 2);
}

/** RFC 9110 section 10.2.3: seconds, or a date in one of three forms, the oldest of which leaves out its "GMT". */
function retryAfter(header: string): number | undefined {
  if (/^\d+\.?\d*$/.test(header)) return +header * 1000;
  const date = /\d:\d\d:/.test(header) ? Date.parse(header.replace(/ \d{4}$/, "$& GMT")) : NaN;
  return date >= 0 ? Math.max(0, date - Date.now()) : undefined;
}
