/** As in a browser, the entries are the object's own keys. */
export function emptyStorage() {
  const storage = Object.create({
    getItem: (key) => storage[key] ?? null,
    setItem: (key, text) => Reflect.set(storage, key, text),
    removeItem: (key) => delete storage[key],
  });
  return storage;
}
