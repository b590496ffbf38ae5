// A TCP proxy on loopback that makes a server seem far away, and counts the bytes that pass.

import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** Adds `roundTrip` milliseconds, half in each direction. Opening a connection costs nothing. */
export async function startProxy(target: string, roundTrip: number) {
  const bytes = { up: 0, down: 0 };
  const sockets = new Set<Socket>();
  // Timers of one duration fire in the order in which they were set, which keeps the stream's.
  const later = (run: () => void) => (roundTrip > 0 ? setTimeout(run, roundTrip / 2) : run());
  const pass = (from: Socket, to: Socket, way: keyof typeof bytes) => {
    sockets.add(from.setNoDelay());
    from.on("data", (chunk) => {
      bytes[way] += chunk.length;
      later(() => to.write(chunk));
    });
    from.on("error", () => to.destroy());
    from.on("close", () => later(() => to.end()));
  };
  const proxy = createServer((near) => {
    const far = connect(Number(new URL(target).port), "127.0.0.1");
    pass(near, far, "up");
    pass(far, near, "down");
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    bytes,
    stop() {
      proxy.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
