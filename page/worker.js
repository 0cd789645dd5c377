// Runs Python, away from the page. Its first message is the assets, and each later one a request.

/** @typedef {Record<string, Uint8Array<ArrayBuffer>>} Assets */
/** @typedef {{request: object, files: Record<string, {name: string, data: Uint8Array}[]>}} Question */

// Past this, the page starts a new worker: memory that WebAssembly has taken is never given back.
const MOST_MEMORY = 512 * 2 ** 20;

/** @param {Uint8Array} source */
function imported(source) {
  return import(`data:text/javascript,${encodeURIComponent(new TextDecoder().decode(source))}`);
}

/** @param {Assets} assets */
async function startPython(assets) {
  // Pyodide asks for its parts by address. They come from memory, and nothing else can be fetched.
  const home = "https://seatproof.invalid/";
  self.fetch = async (address) => {
    const name = String(address).slice(home.length);
    const headers = { "Content-Type": name.endsWith(".wasm") ? "application/wasm" : "application/zip" };
    return new Response(assets[name], { status: name in assets ? 200 : 404, headers });
  };
  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await imported(assets["pyodide.mjs"]);
  const python = await loadPyodide({
    indexURL: home,
    createPyodideModule: (await imported(assets["pyodide.asm.mjs"])).default,
    lockFileContents: new TextDecoder().decode(assets["pyodide-lock.json"]),
  });
  python.unpackArchive(assets["packages.zip"], "zip", { extractDir: "/packages" });
  python.runPython("import sys; sys.path.append('/packages')");
  return {
    bridge: python.pyimport("page.bridge"),
    memory: python.runPython("import pyodide_js; pyodide_js._module"),
  };
}

/** @param {Awaited<ReturnType<typeof startPython>>} python @param {Question} question */
function answer({ bridge, memory }, { request, files }) {
  const names = Object.entries(files).map(([field, chosen]) => [field, chosen.map((file) => file.name)]);
  const found = bridge.answer(
    JSON.stringify({ ...request, names: Object.fromEntries(names) }),
    (/** @type {string} */ field, /** @type {number} */ number) => files[field][number].data,
    (/** @type {string} */ progress) => postMessage({ progress }),
  );
  const reply = found.toJs({ dict_converter: Object.fromEntries });
  found.destroy();
  return { reply, isSpent: memory.HEAP8.length > MOST_MEMORY };
}

self.onmessage = (/** @type {MessageEvent<Assets>} */ first) => {
  const started = startPython(first.data);
  self.onmessage = async (/** @type {MessageEvent<Question>} */ { data }) => {
    try {
      postMessage(answer(await started, data));
    } catch (error) {
      postMessage({ crash: String(error) });
    }
  };
};
