import { useSessionStorage } from "@mantine/hooks";

type Choices = Record<string, boolean>;

/** Which branches of the tree the user has opened or closed in this tab. */
export function useOpenBranches(): [Choices, (contentId: string, isOpen: boolean) => void] {
  const [choices, setChoices] = useSessionStorage<Choices>({
    key: "trellis:branches",
    defaultValue: {},
    getInitialValueInEffect: false,
  });
  return [choices, (contentId, isOpen) => setChoices({ ...choices, [contentId]: isOpen })];
}
