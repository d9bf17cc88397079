import { Agent, request } from "node:http";
import { seriesIn } from "./server-process.js";

/** Keeps its connections to one server open, so that connecting is not timed. */
export class Client {
  private readonly agent = new Agent({ keepAlive: true });
  private readonly url: string;

  constructor(url: string) {
    this.url = url;
  }

  /** Status 0 is a broken connection. */
  call(path: string, payload?: string | Buffer): Promise<{ status: number; bytes: Buffer }> {
    const options = payload ? { method: "POST", headers: { "content-type": "application/json" } } : {};
    return new Promise((resolve) => {
      const broken = (): void => resolve({ status: 0, bytes: Buffer.alloc(0) });
      request(this.url + path, { agent: this.agent, ...options }, (response) =>
        response
          .toArray()
          .then((chunks) => resolve({ status: response.statusCode ?? 0, bytes: Buffer.concat(chunks) }), broken),
      )
        .on("error", broken)
        .end(payload);
    });
  }

  async metric(name: string): Promise<number> {
    return seriesIn(String((await this.call("/metrics")).bytes), name);
  }

  /** Enough clients to keep every worker busy, each of which sends its next request on an answer. */
  async keepBusy(next: () => Promise<boolean>): Promise<void> {
    const client = async (): Promise<void> => {
      while (await next());
    };
    await Promise.all(Array.from({ length: 2 * (await this.metric("dockroute_workers")) }, client));
  }
}
