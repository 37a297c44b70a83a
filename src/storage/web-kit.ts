/** Safari, and every browser on an iPhone, an iPad or a Vision Pro. Their user agents pass for a Mac's or a Chrome's. */
export const isWebKit = (): boolean => navigator.vendor === 'Apple Computer, Inc.';

/** WebKit deletes what a site has stored after seven days of browsing without it, unless the site is on the Home Screen or in the Dock. */
export const deletesUnvisitedSites = (): boolean => isWebKit() && !matchMedia('(display-mode: standalone)').matches;
