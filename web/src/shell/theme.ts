import { createTheme, type CSSVariablesResolver } from "@mantine/core";

const SANS = '"Inter Variable", system-ui, sans-serif';
const SERIF = '"Source Serif 4 Variable", Georgia, serif';

// White on shade 7, and shade 9 on shade 1, have the contrast that WCAG AA asks of small text.
// prettier-ignore
const colors = {
  green: ["#f0f7f2", "#dfeee4", "#c2ddcc", "#9fcab1", "#7fc4a0", "#4b9a73", "#2f805a", "#1f6b4a", "#19593e", "#124530"],
  blue: ["#f0f5fb", "#dfeaf7", "#c1d6ef", "#a3c3ea", "#8fb8ee", "#5688c7", "#3b70b3", "#2b5c9b", "#234c81", "#1b3b65"],
  grape: ["#f8f3fa", "#efe4f5", "#dfc9ea", "#d2b0e2", "#cfa2e6", "#a16dbd", "#8c55a9", "#7a4496", "#65377d", "#4f2a62"],
  yellow: ["#fcf7ea", "#f8edcf", "#f0dba5", "#eac980", "#e5b765", "#c48d2b", "#a26f16", "#85560a", "#6f4708", "#573706"],
  red: ["#fdf3f1", "#fae3e0", "#f5c6c0", "#f4afa7", "#f59b92", "#d5584c", "#bd3b2f", "#a52a20", "#8b221a", "#6e1a14"],
  gray: ["#f7f7f3", "#efefe9", "#e5e6de", "#dcded5", "#b4bab1", "#8b958d", "#66716a", "#525d56", "#38423c", "#1c2620"],
  dark: ["#e7ece8", "#c3ccc6", "#a0aca4", "#7d8981", "#3a453e", "#2e3832", "#252e29", "#1b221e", "#121714", "#0c100e"],
} as const;

// Nearly every field is required, so it is the optional ones that say so.
const field = {
  withAsterisk: false,
  inputWrapperOrder: ["label", "input", "description", "error"],
};

export const theme = createTheme({
  colors,
  primaryColor: "green",
  primaryShade: 7,
  black: colors.gray[9],
  defaultRadius: "md",
  cursorType: "pointer",
  respectReducedMotion: true,
  fontFamily: SANS,
  headings: {
    fontFamily: SERIF,
    fontWeight: "600",
    sizes: {
      h1: { fontSize: "clamp(1.65rem, 1.3rem + 1.5vw, 2.15rem)", lineHeight: "1.2" },
      h2: { fontSize: "1.35rem", lineHeight: "1.3" },
      h3: { fontSize: "1.15rem", lineHeight: "1.3" },
    },
  },
  // Plain objects, since `Card.extend` would put each of these components in the first page.
  components: {
    Badge: { defaultProps: { variant: "light", tt: "none", fw: 600, lts: 0, fz: "xs" } },
    Card: { defaultProps: { withBorder: true, radius: "lg", padding: "lg" } },
    InputWrapper: { defaultProps: field },
    Menu: {
      defaultProps: { position: "bottom-end", shadow: "md", withInitialFocusPlaceholder: false },
    },
    Modal: {
      defaultProps: {
        overlayProps: { backgroundOpacity: 0.4, color: colors.dark[9] },
        radius: "lg",
        padding: "lg",
        closeButtonProps: { "aria-label": "Close" },
      },
    },
    Notification: {
      defaultProps: { withBorder: true, closeButtonProps: { "aria-label": "Dismiss" } },
    },
  },
});

export const cssVariablesResolver: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--page": colors.gray[0],
    "--line": colors.gray[3],
    "--mantine-color-dimmed": colors.gray[7],
    "--mantine-color-placeholder": colors.gray[6],
    "--mantine-color-error": colors.red[7],
  },
  dark: {
    "--page": colors.dark[8],
    "--line": colors.dark[4],
    "--mantine-color-placeholder": colors.dark[2],
    "--mantine-color-error": colors.red[4],
  },
});
