import { z } from "zod";

export type TrustProxyConfig = never;

export const trustProxySchema = z.never().optional();
