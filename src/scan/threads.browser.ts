/** A page has one image to read at a time, and `scanInWorker` to keep that off its own thread. */
export async function startThreads(): Promise<undefined> {
  return undefined;
}
