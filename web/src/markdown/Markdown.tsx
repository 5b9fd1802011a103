import "katex/dist/katex.min.css";
import { Typography } from "@mantine/core";
import { memo, type ReactNode } from "react";
import ReactMarkdown, { type Components, type Options } from "react-markdown";
import rehypeKatex from "rehype-katex";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import classes from "./Markdown.module.css";

const UPLOADED = /^\/images\/[\w-]+$/;

const REMARK: Options["remarkPlugins"] = [remarkGfm, remarkMath];
// `trust` is off by default, so a formula cannot make a link or fetch an image.
const REHYPE: Options["rehypePlugins"] = [
  [rehypeKatex, { strict: "ignore", maxSize: 20, errorColor: "var(--mantine-color-error)" }],
];

const COMPONENTS: Components = {
  // The page has the only first-level heading.
  h1: "h2",
  // An address that is not safe, such as `javascript:`, arrives here as "".
  a: ({ node: _, href, ...link }) =>
    href ? <a {...link} href={href} rel="nofollow ugc noreferrer" /> : link.children,
  // An image from another site would tell that site who reads the page.
  img: ({ src = "", alt = "", title }) =>
    UPLOADED.test(src) ? <img {...{ src, alt, title }} /> : <em>[Image: {alt || src}]</em>,
  input: ({ checked }) => <input type="checkbox" checked={checked} disabled aria-label="Done" />,
  // What scrolls sideways must be in reach of the keyboard.
  pre: ({ children }) => <pre tabIndex={0}>{children}</pre>,
  table: ({ children }) => <table tabIndex={0}>{children}</table>,
  span: ({ node: _, ...span }) => (
    <span {...span} tabIndex={span.className === "katex-display" ? 0 : undefined} />
  ),
};

const INLINE: Components = { ...COMPONENTS, p: "span" };

interface Props {
  children: string;
  /** For a line of text inside a label, with no paragraph around it. */
  inline?: boolean;
}

/** An author's text, with tables, maths and uploaded images. HTML in it is shown as text. */
export const Markdown = memo(function Markdown({ children, inline }: Props): ReactNode {
  const text = (
    <ReactMarkdown
      remarkPlugins={REMARK}
      rehypePlugins={REHYPE}
      components={inline ? INLINE : COMPONENTS}
    >
      {children}
    </ReactMarkdown>
  );
  return inline ? (
    <span className={classes.inline}>{text}</span>
  ) : (
    <Typography className={classes.prose}>{text}</Typography>
  );
});
