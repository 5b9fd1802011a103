import { z } from "zod";

export type CredentialsConfig<_T> = never;

export const credentialsSchema = z.never().optional();
