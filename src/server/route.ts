import type { GenericSchema } from 'valibot';
import type { RESPONSES } from './responses.js';

/** A request that has passed its schema. */
export interface Call<Input> {
  /** The JSON body, or else the query. */
  readonly input: Input;
  /** The one parameter of the path. */
  readonly parameter: string;
  readonly idempotencyKey?: string;
  /** The body of a route that takes a file. */
  readonly bytes: Uint8Array;
  /** Fires when the client has gone. */
  signal(): AbortSignal;
}

/** One row of the server's table, from which both its behaviour and its description are made. */
export interface Route<Input = never> {
  readonly id: string;
  readonly method: 'get' | 'post';
  /** As OpenAPI writes it: `/v1/jobs/{id}`. */
  readonly path: string;
  readonly summary: string;
  /** The JSON that it takes. */
  readonly body?: GenericSchema<unknown, Input>;
  readonly query?: GenericSchema<unknown, Input>;
  /** The media types of the file that it takes. */
  readonly takesFile?: readonly string[];
  readonly maxBytes?: number;
  /** It waits its turn for the pool, and is refused while too many do. */
  readonly isHeavy?: boolean;
  readonly isIdempotent?: boolean;
  /** It tells nothing of the site, and needs no token. */
  readonly isOpen?: boolean;
  /** It is an app's own, and is left out of the description. */
  readonly isPrivate?: boolean;
  /** The name of its JSON, or the media types of its file. */
  readonly gives: keyof typeof RESPONSES | readonly string[];
  readonly statuses?: readonly number[];
  /** Anything but a Response is sent as JSON. */
  handle(call: Call<Input>): unknown;
}

/** Lets `handle` be typed by the route's schema. */
export const route = <Input>(row: Route<Input>): Route => row as unknown as Route;
