import { LOOPBACK_NAMES } from '../../storage/server-api.ts';

/** No other device can open this page's address. */
export const onThisComputerOnly = LOOPBACK_NAMES.includes(location.hostname);
