// The files of an app. They are listed once, at the start, and a request can only pick from that list.
import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { packagePath } from '../platform/assets.js';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
  '.wasm': 'application/wasm',
  '.ttf': 'font/ttf',
  '.otf': 'font/otf',
};

export const mediaTypeOf = (path: string): string => MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';

export interface AppFile {
  readonly type: string;
  read(): Promise<Buffer>;
}

/** By the path of its URL. */
export async function filesOfApp(app: string): Promise<Map<string, AppFile>> {
  const fileAt = (path: string): AppFile => ({
    type: mediaTypeOf(path),
    read: () => readFile(path),
  });
  const files = new Map([['/', fileAt(packagePath('apps', app, 'index.html'))]]);
  for (const [prefix, folder] of Object.entries({ '/': `apps/${app}`, '/dist/browser/': 'dist/browser' })) {
    for (const entry of await readdir(packagePath(folder), { withFileTypes: true })) {
      if (entry.isFile() && !/\.tsx?$/.test(entry.name))
        files.set(prefix + entry.name, fileAt(packagePath(folder, entry.name)));
    }
  }
  return files;
}
