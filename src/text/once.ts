/** Makes a value when it is first asked for, so that a command pays only for what it uses. */
export function once<T extends object>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}
