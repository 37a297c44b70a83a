/** No other device can open this page's address. */
export const onThisComputerOnly = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
