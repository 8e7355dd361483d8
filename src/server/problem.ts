// Every error is a problem detail (RFC 9457), with our issues in it.
import { STATUS_CODES } from 'node:http';
import type { Issue } from '../scheme/verdict.js';

/** An issue of a row has its place: `row` counts from 1. */
export type RowIssue = Issue & { readonly row?: number; readonly column?: string };

/** Plain data, so that it can come back from the pool. */
export interface ProblemData {
  readonly status: number;
  readonly detail: string;
  readonly issues: readonly RowIssue[];
}

export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(
    readonly status: number,
    detail: string,
    readonly issues: readonly RowIssue[] = [],
  ) {
    super(detail);
  }
}

const STATUSES: Readonly<Record<string, number | undefined>> = {
  IdentifierError: 422,
  LabelError: 422,
  ProofError: 422,
  ListError: 422,
  ImageError: 422,
  RangeError: 422,
  KeyReused: 422,
  RegisterError: 503,
};

export function problemOf(error: unknown): ProblemData {
  const { name, message, issues = [], status: own } = error as Error & Partial<ProblemData>;
  if (error instanceof Problem) return { status: own!, detail: message, issues };
  const status = STATUSES[name];
  // An error that we did not word may quote anything, so only its kind is given out.
  if (status === undefined) return { status: 500, detail: `The server has failed (${name}).`, issues: [] };
  if (issues.some(({ code }) => code === 'printed' || code === 'voided'))
    return { status: 409, detail: message.replace('--reprint', '"reprint"'), issues };
  const isTooLarge = name === 'ImageError' && /limit is|larger than/.test(message);
  return { status: isTooLarge ? 413 : status, detail: message, issues };
}

export function problemResponse({ status, detail, issues }: ProblemData): Response {
  const headers = {
    'Content-Type': 'application/problem+json',
    ...(status === 503 && { 'Retry-After': '5' }),
    ...(status === 401 && { 'WWW-Authenticate': 'Bearer' }),
  };
  return new Response(JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail, issues }), {
    status,
    headers,
  });
}
