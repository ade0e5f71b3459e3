import { createHash } from "node:crypto";
import {
  appendFileSync,
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Budget } from "../base/budget.ts";
import { BadRequestError } from "../base/errors.ts";
import { DIGEST_BYTES } from "../base/hash.ts";
import type { Checkpoints } from "../base/long-work.ts";

function seal(name: string, bytes: Uint8Array): Buffer {
  return createHash("sha256").update(name).update(bytes).digest();
}

/** Checkpoints as files, each followed by the SHA-256 of its name and content. */
export class FolderCheckpoints implements Checkpoints {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  has(name: string): boolean {
    return existsSync(join(this.#folder, name));
  }

  async read(name: string, budget: Budget): Promise<Uint8Array<ArrayBuffer>> {
    const damaged = (how: string) =>
      new BadRequestError(`the checkpoint ${name} is ${how}; remove ${this.#folder} to start again`);
    if (!this.has(name)) throw damaged("missing");
    const descriptor = openSync(join(this.#folder, name), "r");
    try {
      const bytes = budget.allocate(Uint8Array, Math.max(0, fstatSync(descriptor).size - DIGEST_BYTES));
      const stored = Buffer.alloc(DIGEST_BYTES);
      for (const part of [bytes, stored]) {
        for (let at = 0, got = 1; at < part.length && got > 0; at += got) got = readSync(descriptor, part.subarray(at));
      }
      if (!stored.equals(seal(name, bytes))) throw damaged("corrupt");
      return bytes;
    } finally {
      closeSync(descriptor);
    }
  }

  async write(name: string, bytes: Uint8Array): Promise<void> {
    this.writeNow(name, bytes);
  }

  writeNow(name: string, bytes: Uint8Array): void {
    const draft = join(this.#folder, `_draft-${name}`);
    writeFileSync(draft, bytes);
    appendFileSync(draft, seal(name, bytes));
    renameSync(draft, join(this.#folder, name));
  }

  remove(name: string): void {
    rmSync(join(this.#folder, name), { force: true });
  }
}
