import { z } from "zod";

export type RestConfig = never;

export const restSchema = z.never().optional();
