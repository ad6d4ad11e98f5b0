import type { Picture } from "../../model/evidence.ts";

export type PrintCopy = [originalSha256: string, copy: Picture];

const MOST_BYTES = 64e6;

/** Each format and each preview asks for the same copies. The oldest are forgotten first. */
class CopyMemory {
  #copies = new Map<string, Picture>();
  onAdded?: (copy: PrintCopy) => void;

  get(sha256: string): Picture | undefined {
    return this.#copies.get(sha256);
  }

  add(copy: PrintCopy): void {
    this.#copies.set(...copy);
    let total = this.all.reduce((sum, [, { bytes }]) => sum + bytes.length, 0);
    for (const [oldest, { bytes }] of this.#copies) {
      if (total <= MOST_BYTES) break;
      this.#copies.delete(oldest);
      total -= bytes.length;
    }
    this.onAdded?.(copy);
  }

  get all(): PrintCopy[] {
    return [...this.#copies];
  }

  set all(copies: PrintCopy[]) {
    this.#copies = new Map(copies);
  }
}

/** This thread's. */
export const printCopies: CopyMemory = new CopyMemory();
