// Paths are from the root of the checkout, where scripts/lint runs ESLint.
import js from "@eslint/js";
import globals from "globals";

// Every script in assets/ is linted, except these. Whoever rewrites one takes it off the list.
const NOT_LINTED = [
  "assets/components/content/slot-headings.js",
  "assets/components/server/connection.js",
  "assets/components/server/post.js",
  "assets/components/server/requests.js",
  "assets/components/site/view.js",
  "assets/pages/data/data.js",
  "assets/pages/event_study/event-study.js",
  "assets/pages/ladder/teaching/ladder-animation.js",
  "assets/pages/ladder/teaching/ladder-stage.js",
  "assets/pages/ladder/teaching/teaching.js",
];

export default [
  { ignores: NOT_LINTED },
  {
    files: ["assets/**/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: { ...globals.browser, jl: "readonly", dash_clientside: "readonly", Plotly: "readonly", React: "readonly" },
    },
    rules: {
      ...js.configs.recommended.rules,
      eqeqeq: ["error", "smart"],
      "no-implicit-globals": ["error", { lexicalBindings: true }], // all scripts share one top level
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
