import { z } from "zod";

export type PersistedOperationsConfig = never;

export const persistedOperationsSchema = z.never().optional();
