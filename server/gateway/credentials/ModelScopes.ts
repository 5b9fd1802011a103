import { z } from "zod";

export type ModelScopes<_Field> = never;

export const modelScopesSchema = z.never().optional();
