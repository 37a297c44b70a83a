// The package has types, but its `exports` do not lead to them.
declare module 'tesseract-wasm' {
  export type OCREngine = import('../../../node_modules/tesseract-wasm/dist/ocr-engine.d.ts').OCREngine;
  export function createOCREngine(options: { wasmBinary: Uint8Array }): Promise<OCREngine>;
}
