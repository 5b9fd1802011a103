import { z } from "zod";

export type CorsConfig = never;

export const corsSchema = z.never().optional();
