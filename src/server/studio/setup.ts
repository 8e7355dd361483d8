import { readInside, readJson } from '../../label/template/files.js';
import { filesNamedIn, withFilesReplaced } from '../../label/template/files-named.js';
import type { Setup } from '../setup.js';
import type { StudioSetup } from './order.js';

/** A page can open no files, so a template goes to it with them inside. */
async function selfContained(path: string): Promise<object> {
  const { json, folder } = await readJson(path);
  const urls = new Map<string, string>();
  for (const name of filesNamedIn(json)) {
    urls.set(
      name,
      `data:application/octet-stream;base64,${Buffer.from(await readInside(folder, name)).toString('base64')}`,
    );
  }
  return withFilesReplaced(json as object, (name) => urls.get(name)!);
}

export async function studioSetupOf({
  declarations,
  templates,
  stocks,
  printers,
  register,
}: Setup): Promise<StudioSetup> {
  const loaded = async (paths: Setup['stocks']): Promise<Record<string, object>> =>
    Object.fromEntries(
      await Promise.all(Object.entries(paths).map(async ([name, path]) => [name, await selfContained(path)])),
    );
  return {
    declarations,
    templates: await loaded(templates),
    stocks: await loaded(stocks),
    printers: Object.fromEntries(
      Object.entries(printers).map(([name, url]) => [name, url.replace(/\/\/[^/]*@/, '//')]),
    ),
    hasRegister: register !== undefined,
  };
}
