export function openFile(): Promise<never> {
  return Promise.reject(new Error('a browser has no paths. Pass the File itself, or its bytes'));
}
