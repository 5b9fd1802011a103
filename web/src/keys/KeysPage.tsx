import { Anchor, Button, Stack, Text } from "@mantine/core";
import { IconKey, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useAccountLink } from "../account/useAccountLink.ts";
import { useSignedInViewer } from "../account/useSignedInViewer.ts";
import { useApiKeysQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Notice } from "../ui/Notice.tsx";
import { Page } from "../ui/Page.tsx";
import { Trail } from "../ui/Trail.tsx";
import { useDialog } from "../ui/useDialog.ts";
import { KeyCard } from "./KeyCard.tsx";
import { NewKeyDialog } from "./NewKeyDialog.tsx";

export function KeysPage(): ReactNode {
  const { isAnonymous } = useSignedInViewer();
  const register = useAccountLink("/register");
  const query = useApiKeysQuery({ pause: isAnonymous });
  const [dialog, openDialog] = useDialog("new");

  if (isAnonymous) {
    return (
      <Notice
        icon={IconKey}
        title="API keys need an account"
        action={
          <Button component={Link} to={register}>
            Create an account
          </Button>
        }
      >
        All that you did as a guest stays yours.
      </Notice>
    );
  }
  return (
    <Page
      title="API keys"
      description={
        <Text>
          A key lets a program act for you, within its scopes, in the{" "}
          <Anchor href="/graphql">GraphQL API</Anchor> and the{" "}
          <Anchor href="/rest/docs">REST API</Anchor>.
        </Text>
      }
      above={<Trail links={[{ to: "/settings", label: "Settings" }]} />}
      actions={
        <Button leftSection={<IconPlus size={18} />} onClick={openDialog}>
          New key
        </Button>
      }
      width={760}
    >
      <Loaded query={query}>
        {({ apiKeys }) =>
          apiKeys.length === 0 ? (
            <Empty icon={IconKey} title="No keys yet">
              Make one for each program, so that you can revoke it without stopping the others.
            </Empty>
          ) : (
            <Stack component="ul" gap="sm" m={0} p={0}>
              {apiKeys.map((apiKey) => (
                <KeyCard key={apiKey.id} apiKey={apiKey} />
              ))}
            </Stack>
          )
        }
      </Loaded>
      <NewKeyDialog {...dialog} />
    </Page>
  );
}
