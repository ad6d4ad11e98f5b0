import { type CSSVariablesResolver, createTheme, type MantineThemeOverride } from "@mantine/core";

const compact = { defaultProps: { size: "xs" } };
const field = { defaultProps: { size: "xs", inputWrapperOrder: ["label", "input", "description", "error"] } };

export const theme: MantineThemeOverride = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: "12.5px", sm: "13px", md: "13px", lg: "15px", xl: "18px" },
  headings: {
    fontWeight: "600",
    sizes: { h1: { fontSize: "17px" }, h2: { fontSize: "14px" }, h3: { fontSize: "13px" } },
  },
  colors: {
    brand: [
      "#edf4fd",
      "#d9e7f9",
      "#b0cdf3",
      "#84b2ed",
      "#609ae7",
      "#3f82d9",
      "#2a6bc0",
      "#235ca9",
      "#1d4f91",
      "#163e73",
    ],
  },
  primaryColor: "brand",
  primaryShade: { light: 7, dark: 6 },
  defaultRadius: "sm",
  respectReducedMotion: true,
  components: {
    ActionIcon: { defaultProps: { variant: "subtle", color: "gray", size: 26 } },
    Button: compact,
    Checkbox: compact,
    SegmentedControl: compact,
    NativeSelect: field,
    TextInput: field,
    Textarea: field,
    Menu: {
      defaultProps: {
        shadow: "md",
        position: "bottom-end",
        withInitialFocusPlaceholder: false,
        transitionProps: { duration: 0 },
      },
    },
    Tooltip: { defaultProps: { openDelay: 400, fz: "xs" } },
  },
});

/** Mantine's own greys and reds fall short of a 4.5:1 contrast. */
const readable = {
  "--mantine-color-dimmed": "var(--text-dim)",
  "--mantine-color-placeholder": "var(--text-dim)",
  "--mantine-color-error": "var(--fail)",
  "--mantine-color-body": "var(--surface)",
  "--mantine-color-text": "var(--text)",
  "--mantine-color-anchor": "var(--accent)",
};

export const cssVariablesResolver: CSSVariablesResolver = () => ({ variables: {}, light: readable, dark: readable });
