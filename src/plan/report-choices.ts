// Apart from the schema, so that the command line can list them without loading it.

export const PAPERS = ['A4', 'A3', 'Letter'] as const;
/** The kinds of sheet in a report, in their order. */
export const SHEET_KINDS = ['summary', 'home', 'rooms', 'elevations', 'schedules', 'lux', 'daylight', 'views'] as const;
