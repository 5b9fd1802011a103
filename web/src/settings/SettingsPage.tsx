import { Button, Card, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { RegisterForm } from "../account/RegisterForm.tsx";
import { useSignedInViewer } from "../account/useSignedInViewer.ts";
import { Page } from "../ui/Page.tsx";
import { EditorPreference } from "./EditorPreference.tsx";
import { PasswordForm } from "./PasswordForm.tsx";
import { ProfileForm } from "./ProfileForm.tsx";

export function SettingsPage(): ReactNode {
  const viewer = useSignedInViewer();

  if (viewer.isAnonymous) {
    return (
      <Page title="Settings" width={640}>
        <Section
          title="Keep your work"
          description="You are a guest, known only to this browser. With an account, your courses, answers and content follow you anywhere."
        >
          <RegisterForm next="/settings" />
        </Section>
      </Page>
    );
  }
  return (
    <Page title="Settings" description={`Signed in as ${viewer.email}`} width={640}>
      <Section
        title="Name"
        description="Shown on your public work, and to your teachers and students."
      >
        <ProfileForm viewer={viewer} />
      </Section>
      <Section title="Writing" description="Documents are Markdown either way.">
        <EditorPreference viewer={viewer} />
      </Section>
      <Section title="Password" description="Changing it signs you out everywhere else.">
        <PasswordForm email={viewer.email ?? ""} />
      </Section>
      <Section title="API keys" description="Let a script of yours use the GraphQL API.">
        <Button component={Link} to="/settings/keys" variant="default" w="fit-content">
          Manage API keys
        </Button>
      </Section>
    </Page>
  );
}

function Section({
  title,
  description,
  children,
}: {
  title: string;
  description: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Card component="section" aria-label={title}>
      <Title order={2}>{title}</Title>
      <Text size="sm" c="dimmed" mt={2} mb="md">
        {description}
      </Text>
      {children}
    </Card>
  );
}
