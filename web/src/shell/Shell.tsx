import { Box, Button, Container } from "@mantine/core";
import { useDidUpdate } from "@mantine/hooks";
import { type ReactNode, useRef } from "react";
import { Link, Outlet, ScrollRestoration, useLocation, useNavigation } from "react-router";
import logo from "../logo.svg";
import { AccountCorner } from "./AccountCorner.tsx";
import { Navigation } from "./Navigation.tsx";
import { OfflineBanner } from "./OfflineBanner.tsx";
import classes from "./Shell.module.css";

export function Shell(): ReactNode {
  const main = useRef<HTMLDivElement>(null);
  const { pathname } = useLocation();
  const isNavigating = useNavigation().state !== "idle";

  // A new page starts the keyboard at its top, unless it has put the focus somewhere itself.
  useDidUpdate(() => {
    if (main.current?.contains(document.activeElement)) return;
    main.current?.focus({ preventScroll: true });
  }, [pathname]);

  return (
    <>
      <header className={classes.header}>
        <Button
          component="a"
          href="#main"
          className={classes.skip}
          onClick={(event) => {
            event.preventDefault();
            main.current?.focus();
          }}
        >
          Skip to content
        </Button>
        <Container size="lg" className={classes.bar}>
          <Link to="/" className={classes.brand}>
            <img src={logo} alt="" width={30} height={30} />
            Trellis
          </Link>
          <Navigation />
          <Box ml="auto">
            <AccountCorner />
          </Box>
        </Container>
        <OfflineBanner />
        {isNavigating && <div className={classes.progress} aria-busy />}
      </header>
      <Container
        component="main"
        id="main"
        size="lg"
        ref={main}
        tabIndex={-1}
        className={classes.main}
      >
        <Outlet />
      </Container>
      <ScrollRestoration />
    </>
  );
}
