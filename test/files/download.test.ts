import { expect, onTestFinished, test, vi } from "vitest";
import { download } from "../../dist/files/download.js";
import { standIn } from "../osrm/stand-in.js";

test.each([
  ["7", 7000],
  ["Mon, 02 Mar 2026 08:00:30 GMT", 30_000],
  ["Monday, 02-Mar-26 08:00:30 GMT", 30_000],
  ["Mon Mar  2 08:00:30 2026", 30_000],
  ["soon", 0],
])("Retry-After: %s asks for a pause of %d ms, by the server's clock", async (value, pauseMs) => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  onTestFinished(() => void vi.unstubAllEnvs());
  const headers = { date: "Mon, 02 Mar 2026 08:00:00 GMT", "retry-after": value };
  const { url } = await standIn({ interfere: (response) => response.writeHead(503, headers).end() });
  const options = { name: "it", longestSilenceMs: 60_000, mostBytes: 100 };
  await expect(download(new URL(url), options)).rejects.toMatchObject({ pauseMs });
});
