/** What TeX that plain text can show looks like there. */
// prettier-ignore
const SIGNS: Record<string, string> = {
  "\\times": "×", "\\cdot": "·", "\\pm": "±", "\\le": "≤", "\\ge": "≥", "\\ne": "≠", "\\approx": "≈",
  "\\to": "→", "\\infty": "∞", "\\pi": "π", "\\theta": "θ", "\\%": "%", "\\,": " ", "\\ ": " ",
  "\\sin": "sin", "\\cos": "cos", "\\log": "log", "^2": "²", "^3": "³", "^n": "ⁿ",
};

/** A document's first paragraph as plain text. Lists do not load the Markdown renderer. */
export function openingWords(markdown: string): string {
  const isProse = (block: string): boolean => /^\s*(?:[*_]*[\p{L}\d"“[]|\$[^$])/u.test(block);
  return (markdown.split(/\n\s*\n/).find(isProse) ?? "")
    .replace(/!\[[^\]]*\]\([^)]*\)/g, "")
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/(\$\$?)([^$]*)\1/g, (_, _signs, tex: string) => plainMaths(tex))
    .replace(/[*`]|\b_|_\b/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/…\.|[:,]$|(?<=[\p{L}\d])$/gu, "…");
}

function plainMaths(tex: string): string {
  const text = tex
    .replace(/\\(?:text|mathrm)\{([^{}]*)\}/g, "$1")
    .replace(/\\[a-z]+|\\.|\^./gi, (sign) => SIGNS[sign] ?? sign);
  return /[\\^_{]/.test(text) ? "…" : text;
}
