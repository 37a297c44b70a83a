declare module '*/writeXlsxFileUniversal.js' {
  import type { Sheet } from 'write-excel-file/universal';

  export function generateXlsxFileSync(sheets: Sheet<Blob>[]): Promise<Blob>;
}
