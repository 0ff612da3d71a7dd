import { defineConfig } from "vite";

export default defineConfig({
  build: {
    outDir: "../src/fmeakit/server/bundle",
    emptyOutDir: true,
    assetsInlineLimit: 0, // the content security policy allows no data: URLs
    license: { fileName: "licenses.md" },
  },
});
