import type { ImportRequest } from '../../workspace/plans/importing.ts';

export interface ImportDialogProps {
  request: ImportRequest;
  onclose: () => void;
  /** Closes the dialog, and says why the file cannot be used. */
  onrefuse: (error: unknown) => void;
}
