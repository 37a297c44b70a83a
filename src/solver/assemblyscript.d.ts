/** WebAssembly in base 64, from `.config/vite-plugin-assemblyscript.ts`. */
declare module '*?assemblyscript' {
  const base64: string;
  export default base64;
}
