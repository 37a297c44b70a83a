import type { PDFDocumentProxy } from 'pdfjs-dist';
import { InputError, messageOf } from '../../plan/input-error.ts';
import { cutOff } from '../limits.ts';
import { type SourceFile, startOf } from '../source-file.ts';

/** Opens a PDF through `open`, and refuses one that is cut off, locked or damaged with the cause. */
export async function checkedPdf(
  { name, bytes }: SourceFile,
  open: () => Promise<PDFDocumentProxy>,
): Promise<PDFDocumentProxy> {
  if (startOf(bytes).startsWith('%PDF') && !startOf(bytes.subarray(-2048), 2048).includes('%%EOF'))
    throw cutOff(name, 'its last lines are missing');
  return open().catch((error: unknown) => {
    throw unreadablePdf(name, error);
  });
}

export function unreadablePdf(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const locked = error instanceof Error && error.name === 'PasswordException';
  const cause = locked ? 'it is locked with a password' : `it is damaged, or not a PDF (${messageOf(error)})`;
  return new InputError(file, `${cause}. Print it to a new PDF, or use a screenshot of it.`);
}
