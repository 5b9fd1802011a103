import { Button, Group, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import classes from "./Welcome.module.css";

export function Welcome(): ReactNode {
  return (
    <div className={classes.welcome}>
      <Title order={1}>Lessons to read, remix and teach</Title>
      <Text c="green.1" maw={560} mt="xs">
        Write with maths, pictures and questions, or start from a colleague's work. Assign it to
        your class, and watch the scores come in.
      </Text>
      <Group gap="xs" mt="lg">
        <Button component={Link} to="/my?dialog=new" variant="white" color="green.9">
          Write a lesson
        </Button>
        <Button component={Link} to="/join" variant="outline" color="white">
          Join a course
        </Button>
      </Group>
    </div>
  );
}
