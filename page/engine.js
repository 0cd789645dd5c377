// The worker, as the page sees it: one question at a time, within a time limit.

/**
 * @typedef {object} Reply What bridge.py answers. Which parts it has depends on the job, and on how far that got.
 * @property {string} [error]
 * @property {"cancelled" | "too-slow" | "crashed" | "unreadable"} [failure]
 * @property {{title: string, label: string, role: string}[]} [columns]
 * @property {Record<string, string[]>} [choices]
 * @property {string[]} [header]
 * @property {string[][]} [rows]
 * @property {string[]} [summary]
 * @property {{rule: string, options: Record<string, string>}} [suggested]
 * @property {{title: string, label: string}[][]} [grid]
 * @property {Answer[]} [remedies]
 * @property {string[]} [sentences]
 * @property {LawForm | null} [form]
 * @property {{name: string, text: string}} [law]
 * @property {{question: string, why: string, answers: Answer[]}[]} [questions]
 * @property {string[]} [notes]
 * @property {string[]} [warnings]
 * @property {string} [above]
 * @property {string} [headline]
 * @property {string[]} [below]
 * @property {boolean} [isAudit]
 * @property {boolean} [isLawful]
 * @property {Record<string, Uint8Array<ArrayBuffer>>} [downloads]
 * @property {boolean} [isValid]
 * @property {string} [details]
 */

/** @typedef {{label: string, flags: string[][]}} Answer A way to read the files, with the flags that say so. */

/** @typedef {Record<string, string | string[] | boolean>} Typed */
/** @typedef {{heading: Typed, stages: Typed[]}} LawForm */

const TIME_LIMIT_MS = 180_000;

/** @param {Element} holder */
async function unpacked(holder) {
  const text = atob(holder.textContent);
  const packed = new Uint8Array(text.length).map((_, place) => text.charCodeAt(place));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return [holder.getAttribute("data-asset"), new Uint8Array(await new Response(stream).arrayBuffer())];
}

/** @param {File} file */
async function withContent(file) {
  return { name: file.name, data: new Uint8Array(await file.arrayBuffer()) };
}

/* exported Engine */
class Engine {
  #assets = Promise.all([...document.querySelectorAll("[data-asset]")].map(unpacked)).then(
    Object.fromEntries,
  );
  #worker = this.#newWorker();
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #cancellations = 0;
  #stop = () => {};
  /** Whether the question that is being worked on is a long one that no one waits for any more. */
  #isStale = () => false;

  /** Ends the question that is being worked on, and those that wait. */
  cancel() {
    this.#cancellations++;
    this.#stop();
  }

  /** Ends the question that is being worked on, if its answer would never be shown. */
  dropStale() {
    if (this.#isStale()) this.#stop();
  }

  async #newWorker() {
    const assets = await this.#assets;
    // A worker from a data: address works from a file on disk, and is bound by the page's policy.
    const source = encodeURIComponent(new TextDecoder().decode(assets["worker.js"]));
    const worker = new Worker(`data:text/javascript,${source}`, {
      type: "module",
    });
    worker.postMessage(assets);
    return worker;
  }

  /**
   * Gives null if the question is no longer wanted when its turn comes.
   * @param {object} request
   * @param {Record<string, File[]>} files
   * @param {{isWanted: () => boolean, isLong: boolean, progress: (text: string) => void}} asker
   * @returns {Promise<Reply | null>}
   */
  ask(request, files, { isWanted, isLong, progress }) {
    this.dropStale();
    const before = this.#cancellations;
    const reply = this.#queue.then(async () => {
      /** @type {Record<string, object[]>} */
      const contents = {};
      try {
        for (const [field, chosen] of Object.entries(files)) {
          contents[field] = await Promise.all(chosen.map(withContent));
        }
      } catch {
        return /** @type {Reply} */ ({ failure: "unreadable" });
      }
      const worker = await this.#worker;
      if (before !== this.#cancellations) return /** @type {Reply} */ ({ failure: "cancelled" });
      if (!isWanted()) return null;
      // Stopping means starting Python again, which is slower than waiting for a table to be read.
      this.#isStale = () => isLong && !isWanted();
      return this.#put(worker, { request, files: contents }, progress);
    });
    this.#queue = reply;
    return reply;
  }

  /** @param {Worker} worker @param {object} question @param {(text: string) => void} progress @returns {Promise<Reply>} */
  #put(worker, question, progress) {
    return new Promise((resolve) => {
      const timer = setTimeout(() => end({ failure: "too-slow" }), TIME_LIMIT_MS);
      const end = (/** @type {Reply} */ reply, isSpent = true) => {
        clearTimeout(timer);
        this.#stop = () => {};
        if (isSpent) {
          worker.terminate();
          this.#worker = this.#newWorker();
        }
        resolve(reply);
      };
      this.#stop = () => end({ failure: "cancelled" });
      worker.onerror = () => end({ failure: "crashed" });
      worker.onmessage = ({ data }) => {
        if (data.progress) {
          progress(data.progress);
        } else if (data.crash) {
          console.error(data.crash);
          end({ failure: "crashed" });
        } else {
          end(data.reply, data.isSpent);
        }
      };
      worker.postMessage(question);
    });
  }
}
