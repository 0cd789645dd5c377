import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // The build joins engine.js, page.js and law.js into one script.
  {
    files: ["engine.js", "page.js", "law.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  { files: ["worker.js"], languageOptions: { globals: globals.worker } },
];
