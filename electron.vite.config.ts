import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';

/** Unpacked from an installed app's archive, out/main has no package.json above it to say what its files are. */
const markAsModules: Plugin = {
  name: 'mark-as-modules',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "module" }\n' });
  },
};

/** fflate declares a `require` of its own, and electron-vite adds a second one to any chunk that calls it. */
const renameFflateRequire: Plugin = {
  name: 'rename-fflate-require',
  transform: {
    filter: { id: /[\\/]fflate[\\/]esm[\\/]/ },
    handler: (code) => code.replaceAll(/\b(var |_a = )require\b/g, '$1loadBuiltIn'),
  },
};

/** The notices that bundled packages ask to be passed on with their code. */
const license = { fileName: 'third-party-licences.md' };

export default defineConfig({
  main: {
    plugins: [markAsModules, renameFflateRequire],
    // On Node, fontkit's Unicode table is read from a file beside the code, which a bundle would leave behind.
    resolve: { alias: { '#binary-trie': './binaryTrie.browser.js' } },
    build: {
      // Native code, wasm and workers' own modules are loaded from node_modules; everything else is bundled.
      externalizeDeps: true,
      license,
      rolldownOptions: {
        input: {
          desktop: 'src/main/hosts/desktop/main.ts',
          cli: 'src/main/hosts/cli/main.ts',
          worker: 'src/main/features/worker.ts',
          'listing-thread': 'src/main/pipeline/listing-thread.ts',
        },
        // One flat folder, so that any chunk finds the worker and the page from its own address.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
    // The optional native accelerators of `ws`, which a loopback socket has no use for.
    define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
  },
  preload: {
    build: {
      rolldownOptions: {
        input: { bridge: 'src/preload/bridge.ts' },
        // A sandboxed window cannot load an ES module as its preload script.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    plugins: [react()],
    // The page also runs in the user's own browser, which may be older than Electron's.
    build: { target: 'chrome122', minify: true, chunkSizeWarningLimit: 4000, license },
  },
});
