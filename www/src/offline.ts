export async function keepForOffline(): Promise<void> {
  try {
    await navigator.serviceWorker.register("offline.js");
  } catch {
    // Plain HTTP and blocked storage have no service workers. The site then needs the network.
  }
}
