import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["firmware-interface/**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["src/main/resources/**/*.js"],
    languageOptions: { globals: { ...globals.browser, d3: "readonly" } },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["html", "innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
];
