import { SERVER_META, type ServerOffer } from './server-api.ts';

export const serverOffers = (offer: ServerOffer): boolean =>
  document.querySelector<HTMLMetaElement>(`meta[name="${SERVER_META}"]`)?.content.split(' ').includes(offer) ?? false;
