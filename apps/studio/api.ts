// The studio's own server, which is the only place that the page asks anything of.
import { say, WordedError } from './words.js';

export async function ask<Answer>(path: string, body?: object, headers?: Record<string, string>): Promise<Answer> {
  const request = body && { method: 'POST', headers, body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(path, request).catch((error: unknown) => {
    throw new WordedError(say('The studio has been stopped. Start it again, and leave this page open.'), {
      cause: error,
    });
  });
  const answer: unknown = await response.json();
  if (!response.ok) throw new Error((answer as { detail: string }).detail);
  return answer as Answer;
}

export function download(href: string, name: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

export function downloadJson(json: object, name: string): void {
  const href = URL.createObjectURL(new Blob([`${JSON.stringify(json, null, 2)}\n`], { type: 'application/json' }));
  download(href, name);
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
