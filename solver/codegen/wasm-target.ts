export const WASM_LANES = 2;
/** The start of memory holds the module's constants: V8 loads a vector faster than it builds one. */
export const CONSTANT_POOL_BYTES = 16384;
