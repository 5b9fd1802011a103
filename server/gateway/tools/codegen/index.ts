// `trellis-gateway/codegen`
export { type CodegenOptions, defineCodegen } from "./defineCodegen.ts";
