import type { Env } from "./env.ts";
import { log, Refusal } from "./problem.ts";

/** Why a request may not start or cancel jobs, or undefined when it may. */
export async function jobRefusal(request: Request, { ACCESS, JOB_TOKEN }: Env): Promise<Refusal | undefined> {
  if (ACCESS === "open") return undefined;
  if (!JOB_TOKEN)
    return new Refusal("unauthorized", "jobs are off here; the operator turns them on by setting JOB_TOKEN");
  const given = /^Bearer +(.*)$/i.exec(request.headers.get("Authorization") ?? "")?.[1] ?? "";
  // Hashes have one length, so the comparison's time tells nothing of the token.
  const [a, b] = await Promise.all(
    [given, JOB_TOKEN].map((token) => crypto.subtle.digest("SHA-256", new TextEncoder().encode(token))),
  );
  if (crypto.subtle.timingSafeEqual(a, b)) return undefined;
  return new Refusal("unauthorized", `a job needs the operator's token, as "Authorization: Bearer TOKEN"`);
}

/** Counts one computation against the client, and refuses it past the limit. */
export async function countComputation(request: Request, { ACCESS, RATE_LIMITER }: Env): Promise<void> {
  if (ACCESS === "open" || RATE_LIMITER === undefined) return;
  const key = clientOf(request.headers.get("CF-Connecting-IP") ?? "unknown");
  const outcome = await RATE_LIMITER.limit({ key }).catch((error) => log("rate_limiter_failed", error));
  if (outcome?.success === false) {
    throw new Refusal(
      "rate_limited",
      "too many computations from this address; wait a minute, or use the lohi command line",
    );
  }
}

/** An IPv6 client holds a whole /64. */
function clientOf(address: string): string {
  if (!address.includes(":")) return address;
  const [head, tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  return [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail].slice(0, 4).join(":");
}
